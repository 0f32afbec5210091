package dev.platen.drivers.convert;

import static dev.platen.drivers.convert.Bench.laidOut;
import static dev.platen.spool.pages.DocumentFormat.PDF;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.Layout.Orientation;
import dev.platen.spool.pages.Layout.Range;
import dev.platen.spool.pages.Layout.Scaling;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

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

  /** Each page's square is in its top left quarter; the second page's is red. */
  @ParameterizedTest
  @CsvSource({
    "2,false,.26,.86,.26,.38",
    "4,false,.15,.14,.62,.14",
    "6,false,.15,.9,.15,.59",
    "9,false,.1,.1,.42,.1",
    "16,false,.09,.08,.32,.08",
    "2,true,.26,.14,.26,.62",
    "4,true,.15,.86,.15,.38"
  })
  void numberUpRunsLeftToRightAndDownOnPortraitPaper(
      int up, boolean landscape, double x1, double y1, double x2, double y2) throws IOException {
    Path source =
        Pdfs.of(
            bench, landscape ? new PDRectangle(842, 595) : PDRectangle.A4, Color.BLACK, Color.RED);
    bench.printer = Bench.printer(true, List.of(), 72, null);
    for (DocumentFormat to : List.of(PDF, DocumentFormat.URF)) {
      List<Proof> proofs =
          Proof.of(bench, bench.convert(source, to, laidOut(Layout.NONE.withNumberUp(up))));
      assertThat(proofs).hasSize(1).noneMatch(Proof::isLandscape);
      assertThat(List.of(proofs.get(0).inkAt(x1, y1), proofs.get(0).inkAt(x2, y2)))
          .containsExactly("black", "red");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PORTRAIT,595,842,1",
    "REVERSE_PORTRAIT,595,842,4",
    "LANDSCAPE,842,595,3",
    "REVERSE_LANDSCAPE,842,595,2"
  })
  void orientationTurnsAPageOnce(Orientation orientation, int width, int height, int quarter)
      throws IOException {
    Path source = Pdfs.of(bench, new PDRectangle(width, height), Color.BLACK);
    Proof proof =
        Proof.of(
                bench,
                bench.convert(source, PDF, laidOut(Layout.NONE.withOrientation(orientation))))
            .get(0);
    assertThat(proof.isLandscape()).isFalse();
    assertThat(proof.inkedQuarters()).containsExactly(quarter);
  }

  @ParameterizedTest
  @CsvSource({
    "AUTO,200,200",
    "AUTO_FIT,200,200",
    "NONE,200,200",
    "FIT,200,576",
    "FILL,200,792",
    "AUTO,900,576",
    "AUTO_FIT,900,576",
    "NONE,700,700"
  })
  void scalesASquareOntoPaperThatThePrinterHas(Scaling scaling, int side, double height)
      throws IOException {
    bench.printer = Bench.printer(true, List.of(PageSize.LETTER, PageSize.A4), 72, null);
    Path source = Pdfs.drawn(bench, new PDRectangle(side, side), "-99 -99 2000 2000 re f");
    Proof proof =
        Proof.of(bench, bench.convert(source, PDF, laidOut(Layout.NONE.withScaling(scaling))))
            .get(0);
    assertThat(proof.paper()).isEqualTo(PageSize.LETTER);
    assertThat(proof.marks().getHeight()).isCloseTo(height, within(3.0));
  }

  @ParameterizedTest
  @EnumSource(names = {"PDF", "URF"})
  void followsCropBoxRotationAndUserUnit(DocumentFormat to) throws IOException {
    Path source =
        Pdfs.written(
            bench,
            "/MediaBox [0 0 999 999] /CropBox [100 100 310 249] /Rotate 90 /UserUnit 2",
            "0 0 205 175 re f",
            "");
    Proof proof = Proof.of(bench, bench.convert(source, to, PrintOptions.NONE)).get(0);
    assertThat(proof.paper()).isEqualTo(Bench.A6);
    assertThat(proof.inkedQuarters()).containsExactly(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"PDF", "URF"})
  void annotationsAndFieldsThatPrintMoveWithTheirPage(DocumentFormat to) throws IOException {
    String stamp = "<< /Subtype /Stamp /AP << /N 5 0 R >> /F %d /Rect [%s] >>";
    Path source =
        Pdfs.written(
            bench,
            "/MediaBox [0 0 298 420] /Annots [6 0 R "
                + stamp.formatted(4, "0 210 149 420")
                + stamp.formatted(0, "149 210 298 420")
                + "]",
            "2 0 0 2 0 0 cm",
            "/AcroForm << /Fields [6 0 R] /NeedAppearances true >>",
            Pdfs.stream("/Subtype /Form /BBox [0 0 1 1]", "1 0 0 rg 0 0 1 1 re f"),
            "<< /Subtype /Widget /FT /Tx /T (name) /V (Alice) /DA (/Helv 40 Tf 0 g) /F 4 /Rect [20 20 280 80] >>");
    Path output = bench.convert(source, to, laidOut(Layout.NONE.withNumberUp(4)));
    Proof proof = Proof.of(bench, output).get(0);
    assertThat(List.of(proof.inkAt(0.15, 0.15), proof.inkAt(0.38, 0.15)))
        .containsExactly("red", "white");
    assertThat(proof.marks().getMaxY()).as("the field's foot").isBetween(175.0, 200.0);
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
