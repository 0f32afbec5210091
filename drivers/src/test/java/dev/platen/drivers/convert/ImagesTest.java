package dev.platen.drivers.convert;

import static dev.platen.drivers.convert.Bench.laidOut;
import static dev.platen.spool.pages.DocumentFormat.PDF;
import static dev.platen.spool.pages.DocumentFormat.URF;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.Layout.Orientation;
import dev.platen.spool.pages.Layout.Range;
import dev.platen.spool.pages.Layout.Scaling;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.testing.Needs;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImagesTest {
  /** Eight by eight red pixels. */
  private static final String JPEG_2000 =
      "AAAADGpQICANCocKAAAAFGZ0eXBqcDIgAAAAAGpwMiAAAAAtanAyaAAAABZpaGRyAAAACAAAAAgAAwcHAAAA"
          + "AAAPY29scgEAAAAAABAAAACeanAyY/9P/1EALwAAAAAACAAAAAgAAAAAAAAAAAAAAAgAAAAIAAAAAAAAAAAA"
          + "AwcBAQcBAQcBAf9SAAwAAAABAAAEBAAB/1wABEBA/2QAJQABQ3JlYXRlZCBieSBPcGVuSlBFRyB2ZXJzaW9u"
          + "IDIuNS40/5AACgAAAAAAJgAB/5PPtBQUAFyvh9+AKBFQVKNv34AoEVBUo2//2Q==";

  private final Bench bench;

  ImagesTest(@TempDir Path folder) {
    bench = new Bench(folder);
    bench.printer = Bench.printer(true, List.of(PageSize.LETTER, PageSize.A4), 72, null);
  }

  /** The stored image is portrait, and dark in its top left quarter. */
  @ParameterizedTest
  @CsvSource({"1,1", "2,2", "3,4", "4,3", "5,1", "6,2", "7,4", "8,3"})
  void exifTurnsAPhotographUpright(int orientation, int quarter) throws IOException {
    byte[] plain = encoded("jpeg", quartered(BufferedImage.TYPE_INT_RGB));
    byte[] exif =
        HexFormat.of()
            .parseHex(
                "ffe100224578696600004d4d002a000000080001011200030000000100%02x000000000000"
                    .formatted(orientation));
    Path jpeg =
        bench.file(
            "jpg",
            ByteBuffer.allocate(plain.length + exif.length)
                .put(plain, 0, 2)
                .put(exif)
                .put(plain, 2, plain.length - 2)
                .array());
    Path pdf = bench.convert(jpeg, PDF, PrintOptions.NONE);
    Proof proof = Proof.of(bench, pdf).get(0);
    assertThat(proof.inkedQuarters()).containsExactly(quarter);
    assertThat(proof.isLandscape()).isEqualTo(orientation > 4);
    assertThat(proof.paper()).isEqualTo(PageSize.LETTER);
    assertThat(pdf).content(ISO_8859_1).contains(Files.readString(jpeg, ISO_8859_1));
    Path urf =
        bench.convert(
            jpeg,
            URF,
            laidOut(Layout.NONE.withOrientation(Orientation.PORTRAIT).withScaling(Scaling.FILL)));
    assertThat(Proof.of(bench, urf).get(0).inkedQuarters()).containsExactly(quarter);
  }

  @ParameterizedTest
  @CsvSource({"AUTO,756", "FIT,756", "AUTO_FIT,300", "NONE,300", "FILL,792"})
  void scalesAnImageAsAsked(Scaling scaling, double height) throws IOException {
    Path png =
        bench.file(
            "png", encoded("png", new BufferedImage(300, 400, BufferedImage.TYPE_BYTE_BINARY)));
    Rectangle2D marks =
        Proof.of(bench, bench.convert(png, PDF, laidOut(Layout.NONE.withScaling(scaling))))
            .get(0)
            .marks();
    assertThat(marks.getHeight()).isCloseTo(height, within(3.0));
    assertThat(marks.getCenterX()).isCloseTo(306, within(2.0));
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_INT_ARGB,
        BufferedImage.TYPE_BYTE_GRAY,
        BufferedImage.TYPE_USHORT_GRAY
      })
  void greysKeepTheirLevelAndTransparencyIsPaper(int type) throws IOException {
    Path png = bench.file("png", encoded("png", quartered(type)));
    Proof proof = Proof.of(bench, bench.convert(png, PDF, PrintOptions.NONE)).get(0);
    assertThat(proof.inkedQuarters()).containsExactly(1);
    assertThat(proof.at(0.25, 0.25).getRed()).isCloseTo(100, within(2));
  }

  @Test
  void aFaxWithOblongPixelsKeepsItsShape() throws IOException {
    Path fax = bench.newFile("tif");
    bench.run("gs", "-q", "-sDEVICE=tiffg4", "-r204x98", "-o", fax, Pdfs.black(bench, 3));
    Path output =
        bench.convert(fax, URF, laidOut(Layout.NONE.withRanges(List.of(new Range(2, 3)))));
    assertThat(Proof.of(bench, output))
        .hasSize(2)
        .allSatisfy(proof -> assertThat(proof.inkedQuarters()).containsExactly(1));
  }

  @Test
  void jpeg2000GoesThroughGhostscriptOrFailsTheJob() throws IOException {
    Path source;
    try (PDDocument document = new PDDocument()) {
      PDImageXObject image =
          new PDImageXObject(
              document,
              new ByteArrayInputStream(Base64.getDecoder().decode(JPEG_2000)),
              COSName.JPX_DECODE,
              8,
              8,
              8,
              PDDeviceRGB.INSTANCE);
      PDPage page = new PDPage(PDRectangle.LETTER);
      document.addPage(page);
      try (PDPageContentStream drawing = new PDPageContentStream(document, page)) {
        drawing.drawImage(image, 0, 0, 612, 792);
      }
      source = Pdfs.save(bench, document);
    }
    Needs.program("gs");
    assertThat(
            Proof.of(bench, bench.convert(source, URF, PrintOptions.NONE)).get(0).inkAt(0.5, 0.5))
        .isEqualTo("red");
    try (Converters without = new Converters(Limits.USUAL, null)) {
      bench.converters = without;
      assertThatThrownBy(() -> bench.convert(source, URF, PrintOptions.NONE))
          .hasMessageContaining("JPEG 2000");
      assertThatThrownBy(() -> bench.convert(source, PDF, PrintOptions.NONE.withGrayscale(true)))
          .hasMessageContaining("JPEG 2000");
      assertThat(
              Proof.of(bench, bench.convert(source, PDF, PrintOptions.NONE)).get(0).inkAt(0.5, 0.5))
          .isEqualTo("red");
    }
  }

  private static BufferedImage quartered(int type) {
    BufferedImage image = new BufferedImage(300, 400, type);
    Graphics2D graphics = image.createGraphics();
    if (type != BufferedImage.TYPE_INT_ARGB) {
      graphics.fillRect(0, 0, 300, 400);
    }
    graphics.setColor(new Color(100, 100, 100));
    graphics.fillRect(0, 0, 150, 200);
    graphics.dispose();
    return image;
  }

  private static byte[] encoded(String format, BufferedImage image) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image, format, bytes)).isTrue();
    return bytes.toByteArray();
  }
}
