package dev.platen.drivers.convert;

import static dev.platen.drivers.convert.Bench.laidOut;
import static dev.platen.spool.pages.DocumentFormat.PDF;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.Layout.Range;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayoutTest {
  private final Bench bench;

  LayoutTest(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  @Test
  void selectsPagesBeforePuttingThemOnSides() throws IOException {
    Layout layout =
        Layout.NONE.withRanges(List.of(new Range(2, 3), new Range(5, 99))).withNumberUp(2);
    Path output = bench.convert(Pdfs.black(bench, 7), PDF, laidOut(layout));
    assertThat(bench.words(output)).containsExactly("p2 p3", "p5 p6", "p7");
    assertThat(Bench.count(output).media()).contains(PageSize.A4);
    bench.run("qpdf", "--check", output);
  }

  @Test
  void repeatsEachSheetAndKeepsCopiesOnTheirOwnSheets() throws IOException {
    Path source = Pdfs.black(bench, 3);
    PrintOptions twice = PrintOptions.NONE.withCopies(2).withCollated(false);
    assertThat(bench.words(bench.convert(source, PDF, twice)))
        .containsExactly("p1", "p1", "p2", "p2", "p3", "p3");
    assertThat(bench.words(bench.convert(source, PDF, twice.withSides(Sides.TWO_SIDED_LONG_EDGE))))
        .containsExactly("p1", "p2", "p1", "p2", "p3", "", "p3");
  }

  @Test
  void joinsTheJobsOfAPjlStream() throws IOException {
    String job =
        "\033%-12345X@PJL SET QTY=3\r\n@PJL ENTER LANGUAGE=PDF\r\n"
            + Files.readString(Pdfs.black(bench, 2), ISO_8859_1);
    Path source =
        bench.file(
            "pdf", (job + job + "\033%-12345X@PJL EOJ\r\n\033%-12345X").getBytes(ISO_8859_1));
    Path output = bench.convert(source, PDF, PrintOptions.NONE);
    assertThat(bench.words(output)).containsExactly("p1", "p2", "p1", "p2");
    assertThat(Bench.count(output).copies()).isOne();
  }
}
