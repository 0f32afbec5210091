package dev.platen.drivers.convert;

import static dev.platen.spool.pages.DocumentFormat.PDF;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainTextTest {
  private static final List<String> PIECES =
      List.of(
          "word ",
          "x".repeat(79),
          " ".repeat(90),
          "\t",
          "\n",
          "\n".repeat(25),
          "\r\n",
          "\r",
          "\f",
          "\b",
          "é",
          "e\u0301",
          "漢字",
          "😀",
          "שלום",
          "\033[1m",
          "\u200B",
          "\u00AD",
          "\u007F");

  private final Bench bench;

  PlainTextTest(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,Grüße – “привет” fi €",
    "UTF-16,Grüße – “привет” fi €",
    "windows-1252,Grüße – “hi” €"
  })
  void setsTextInAnyEncoding(String charset, String text) throws IOException {
    Path output =
        bench.convert(
            bench.file("txt", (text + "\fend\n").getBytes(Charset.forName(charset))),
            PDF,
            PrintOptions.NONE);
    assertThat(bench.words(output)).containsExactly(text, "end");
    assertThat(Bench.count(output).media()).contains(PageSize.A4);
  }

  @Test
  void wrapsAtEightyColumnsAndSixtyLinesWithinTheMargins() throws IOException {
    Path text = bench.file("txt", ("█".repeat(80 * 60) + "next").getBytes(UTF_8));
    Path output = bench.convert(text, PDF, PrintOptions.NONE.withMedia(PageSize.LETTER));
    assertThat(bench.words(output)).hasSize(2).last().isEqualTo("next");
    Rectangle2D marks = Proof.of(bench, output).get(0).marks();
    assertThat(new Rectangle(32, 32, 548, 728).contains(marks)).as("%s", marks).isTrue();
    assertThat(marks.getHeight()).isGreaterThan(700);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "X-UTF-32LE-BOM"})
  void printsAsManyPagesAsWereCounted(String charset) throws IOException {
    Random random = new Random(charset.hashCode());
    for (int round = 0; round < 4; round++) {
      String text =
          random
              .ints(1500, 0, PIECES.size())
              .mapToObj(PIECES::get)
              .filter(piece -> !piece.equals("\f") || random.nextInt(9) == 0)
              .collect(Collectors.joining("", "A ", ""));
      Path source = bench.file("txt", text.getBytes(Charset.forName(charset)));
      assertThat(bench.words(bench.convert(source, PDF, PrintOptions.NONE)))
          .hasSize(Bench.count(source).pages());
    }
  }

  @Test
  void textInPjlReachesAPclPrinterWithoutThePjl() throws IOException {
    Path source =
        bench.file(
            "txt",
            "\033%-12345X@PJL JOB\r\none\ftwo\033%-12345X@PJL EOJ\r\n\033%-12345X\r\n"
                .getBytes(UTF_8));
    assertThat(bench.words(bench.convert(source, PDF, PrintOptions.NONE)))
        .containsExactly("one", "two");
    assertThat(
            Proof.of(
                bench,
                bench.convert(source, DocumentFormat.PCL5, PrintOptions.NONE.withMedia(Bench.A6))))
        .hasSize(2)
        .allSatisfy(proof -> assertThat(proof.marks().getWidth()).isBetween(5.0, 12.0));
  }
}
