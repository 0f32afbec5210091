package dev.platen.spool.analysis.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.UncountableException;
import java.awt.Color;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImageCounterTest {
  private static final int RGB = BufferedImage.TYPE_3BYTE_BGR;

  private static String colors(DocumentFormat format, byte[] image) throws IOException {
    return Counts.colors(Counts.of(format, image));
  }

  @ParameterizedTest
  @CsvSource({
    "JPEG, 5, false",
    "JPEG, 5, true",
    "PNG, 5, false",
    "PNG, 5, true",
    "PNG, 6, true",
    "PNG, 13, false"
  })
  void findsASmallPatchOfColour(DocumentFormat format, int type, boolean progressive)
      throws IOException {
    Consumer<ImageWriteParam> options =
        chosen ->
            chosen.setProgressiveMode(
                progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
    byte[] color = Pictures.write(format.keyword(), options, Pictures.noise(type, Color.RED));
    assertThat(Counts.of(format, color))
        .isEqualTo(new PageCount(format, List.of(new PageRun(1, null, true, 1, false)), true));
    assertThat(
            colors(
                format,
                Pictures.write(format.keyword(), options, Pictures.noise(type, Color.BLACK))))
        .isEqualTo("g");
  }

  @ParameterizedTest
  @CsvSource({
    "LZW, false",
    "LZW, true",
    "Deflate, false",
    "PackBits, false",
    "JPEG, false",
    "JPEG, true"
  })
  void countsEachPageOfATiff(String compression, boolean tiled) throws IOException {
    Consumer<ImageWriteParam> options =
        chosen -> {
          chosen.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
          chosen.setCompressionType(compression);
          if (tiled) {
            chosen.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
            chosen.setTiling(128, 96, 0, 0);
          }
        };
    byte[] tiff =
        Pictures.write(
            "tiff",
            options,
            Pictures.noise(RGB, Color.GRAY),
            Pictures.noise(RGB, Color.RED),
            Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, Color.RED));
    assertThat(colors(DocumentFormat.TIFF, tiff)).isEqualTo("gCg");
  }

  @ParameterizedTest
  @CsvSource({"PNG, 0, g", "PNG, 20, g", "PNG, 128, C", "TIFF, 0, g", "TIFF, 128, C"})
  void laysTransparentColourOnWhitePaper(DocumentFormat format, int alpha, String expected)
      throws IOException {
    BufferedImage direct = new BufferedImage(1, 1, BufferedImage.TYPE_4BYTE_ABGR);
    direct.setRGB(0, 0, (alpha << 24) | 0xFF0000);
    assertThat(colors(format, Pictures.write(format.keyword(), direct))).isEqualTo(expected);
    IndexColorModel palette =
        new IndexColorModel(
            1, 2, new byte[] {-1, 0}, new byte[2], new byte[2], new byte[] {(byte) alpha, -1});
    assertThat(
            colors(
                DocumentFormat.PNG,
                Pictures.write(
                    "png", new BufferedImage(3, 3, BufferedImage.TYPE_BYTE_BINARY, palette))))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"PNG, 0x80ff, g", "PNG, 0xf000, C", "TIFF, 0x80ff, g", "TIFF, 0xf000, C"})
  void readsSixteenBitSamples(DocumentFormat format, int red, String expected) throws IOException {
    BufferedImage image =
        ImageTypeSpecifier.createInterleaved(
                ColorSpace.getInstance(ColorSpace.CS_sRGB),
                new int[] {0, 1, 2},
                DataBuffer.TYPE_USHORT,
                false,
                false)
            .createBufferedImage(1, 1);
    image.getRaster().setPixel(0, 0, new int[] {red, 0x8000, 0x8000});
    assertThat(colors(format, Pictures.write(format.keyword(), image))).isEqualTo(expected);
  }

  @Test
  void readsCmykJpegsAsAdobeWritesThem() throws IOException {
    assertThat(colors(DocumentFormat.JPEG, Pictures.fourChannelJpeg(0, 255, 255, 255, 100)))
        .isEqualTo("g");
    assertThat(colors(DocumentFormat.JPEG, Pictures.fourChannelJpeg(0, 0, 255, 255, 255)))
        .isEqualTo("C");
    assertThat(colors(DocumentFormat.JPEG, Pictures.fourChannelJpeg(2, 0, 128, 128, 100)))
        .isEqualTo("g");
    assertThat(colors(DocumentFormat.JPEG, Pictures.fourChannelJpeg(2, 76, 85, 255, 255)))
        .isEqualTo("C");
  }

  @Test
  void averagesAwayAScannersFringesButNotAPenLine() throws IOException {
    BufferedImage scan = new BufferedImage(2380, 400, RGB);
    for (int i = 0; i < 2380 * 400; i++) {
      scan.setRGB(i % 2380, i / 2380, i / 2380 % 2 == 0 ? 0xA08060 : 0x6080A0);
    }
    assertThat(colors(DocumentFormat.PNG, Pictures.write("png", scan))).isEqualTo("g");
    for (int x = 0; x < 300; x++) {
      scan.setRGB(x, 201, 0xFF0000);
    }
    assertThat(colors(DocumentFormat.PNG, Pictures.write("png", scan))).isEqualTo("C");
  }

  @ParameterizedTest
  @CsvSource({
    "5, 4, 1, 0 0 0 99 0 0 0 9, g",
    "5, 4, 1, 0 -1 -1 0 0 0 0 9, C",
    "2, 3, 2, 0 -1 0 -1 0 -1, g",
    "2, 3, 1, 0 -1 0 -1 0 -1, C",
    "8, 3, 1, 0 0 0 0 0 0, C?"
  })
  void readsTiffsOfOtherLayouts(
      int photometric, int samples, int planar, String values, String expected) throws IOException {
    ByteBuffer data = ByteBuffer.allocate(20).putInt(20).putInt(22).putInt(24).position(12);
    Arrays.stream(values.split(" ")).forEach(value -> data.put(Byte.parseByte(value)));
    ByteBuffer tiff =
        ByteBuffer.wrap(
            Pictures.tiff(
                data.array(),
                new int[] {
                  273, 8, 256, 2, 257, 1, 258, 8, 262, photometric, 277, samples, 284, planar
                }));
    tiff.putInt(34, 3); // The first field has three offsets, one for each plane.
    assertThat(colors(DocumentFormat.TIFF, tiff.array())).isEqualTo(expected);
  }

  @Test
  void skipsThumbnailsAndNamesOnlyRealPaper() throws IOException {
    byte[] dpi = ByteBuffer.allocate(8).putInt(200).putInt(1).array();
    byte[] tiff =
        Pictures.tiff(
            dpi,
            new int[] {254, 1, 256, 9, 257, 9},
            new int[] {254, 2, 256, 1654, 257, 2339, 282, 8, 283, 8},
            new int[] {256, 4000, 257, 3000, 282, 8, 283, 8});
    assertThat(Counts.of(DocumentFormat.TIFF, tiff).runs())
        .containsExactly(
            new PageRun(1, PageSize.A4, false, 1, false), new PageRun(1, null, false, 1, false));
  }

  @Test
  void stopsWhereATiffsPagesLoop() throws IOException {
    ByteBuffer tiff =
        ByteBuffer.wrap(
            Pictures.tiff(new byte[0], new int[] {256, 9, 257, 9}, new int[] {256, 9, 257, 9}));
    assertThat(colors(DocumentFormat.TIFF, tiff.putInt(tiff.limit() - 4, 8).array()))
        .isEqualTo("gg");
  }

  @Test
  void refusesATiffOfTooManyImages() {
    int[][] pages = Collections.nCopies(100_001, new int[] {254, 1}).toArray(int[][]::new);
    assertThatThrownBy(() -> colors(DocumentFormat.TIFF, Pictures.tiff(new byte[0], pages)))
        .isInstanceOf(UncountableException.class)
        .hasMessageContaining("more than 100000 images");
  }

  @Test
  void estimatesAPngThatIsCutShortOrTooLarge() throws IOException {
    byte[] png = Pictures.write("png", Pictures.noise(RGB, Color.RED));
    assertThat(colors(DocumentFormat.PNG, Arrays.copyOf(png, png.length / 2))).isEqualTo("g?");
    assertThat(
            colors(
                DocumentFormat.PNG,
                ByteBuffer.wrap(png).putInt(16, 99_999).putInt(20, 99_999).array()))
        .isEqualTo("C?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"JPEG", "PNG", "TIFF"})
  void refusesAnImageThatEndsInItsHeader(DocumentFormat format) throws IOException {
    byte[] stump =
        Arrays.copyOf(Pictures.write(format.keyword(), Pictures.noise(RGB, Color.RED)), 20);
    assertThatThrownBy(() -> colors(format, stump))
        .isInstanceOf(UncountableException.class)
        .hasMessageContaining(format + " is damaged");
  }
}
