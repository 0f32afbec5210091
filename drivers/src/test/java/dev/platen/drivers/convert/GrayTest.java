package dev.platen.drivers.convert;

import static dev.platen.spool.pages.DocumentFormat.PDF;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.PrintOptions;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrayTest {
  private static final PrintOptions GRAY = PrintOptions.NONE.withGrayscale(true);
  private static final String WORD = "BT /F 20 Tf 150 30 Td (word) Tj ET ";
  private static final String SQUARE = " 30 250 90 130 re f";

  private final Bench bench;

  GrayTest(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 0 0 rg",
        "0 1 1 0 k",
        "/Spot cs 1 scn",
        "/Spot cs",
        "/DeviceRGB cs q 0 g Q 1 0 0 sc"
      })
  void plainColorsTurnGreyAndTextStaysText(String color) throws IOException {
    Path output =
        bench.convert(Pdfs.drawn(bench, PDRectangle.A6, WORD + color + SQUARE), PDF, GRAY);
    assertGreySquare(output);
    assertThat(bench.words(output)).containsExactly("word");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "30 250 90 130 re W n /Red sh",
        "90 0 0 130 30 250 cm BI /W 1 /H 1 /BPC 8 /CS /RGB /F /AHx ID FF0000> EI"
      })
  void otherColorIsRendered(String drawing) throws IOException {
    assertGreySquare(bench.convert(Pdfs.drawn(bench, PDRectangle.A6, WORD + drawing), PDF, GRAY));
  }

  @Test
  void aPageWithOnlyAGreyShadingIsLeftAlone() throws IOException {
    Path output =
        bench.convert(
            Pdfs.drawn(bench, PDRectangle.A6, WORD + "30 250 90 130 re W n /Grey sh"), PDF, GRAY);
    assertGreySquare(output);
    assertThat(bench.words(output)).containsExactly("word");
  }

  @Test
  void imagesTurnGreyAndKeepTheirTransparency() throws IOException {
    BufferedImage image = new BufferedImage(2, 2, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, 2, 2, new int[] {0xFFFF0000, 0xFF, 0xFF, 0xFF}, 0, 2);
    try (PDDocument document = new PDDocument()) {
      PDPage page = Pdfs.addPage(document, PDRectangle.A6, Color.WHITE);
      try (PDPageContentStream drawing =
          new PDPageContentStream(document, page, PDPageContentStream.AppendMode.APPEND, true)) {
        drawing.drawImage(LosslessFactory.createFromImage(document, image), 0, 0, 297, 419);
      }
      Path output = bench.convert(Pdfs.save(bench, document), PDF, GRAY);
      assertGreySquare(output);
      assertThat(bench.words(output)).containsExactly("p1");
    }
  }

  private void assertGreySquare(Path output) throws IOException {
    Proof proof = Proof.of(bench, output).get(0);
    assertThat(proof.hasColor()).isFalse();
    assertThat(proof.inkedQuarters()).containsExactly(1);
    assertThat(proof.inkAt(0.25, 0.25)).isEqualTo("grey");
    assertThat(Bench.count(output).colorPages()).isZero();
  }
}
