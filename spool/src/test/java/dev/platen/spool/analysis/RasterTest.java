package dev.platen.spool.analysis;

import static dev.platen.spool.analysis.Documents.colors;
import static dev.platen.spool.analysis.Documents.count;
import static dev.platen.spool.analysis.Documents.octets;
import static dev.platen.spool.analysis.Documents.pjl;
import static dev.platen.spool.analysis.Documents.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;

class RasterTest {
  static final String RED = octets(255, 0, 0);
  static final String GREY = octets(90, 90, 90);

  private static final int WIDTH = 100;
  private static final int CMYK = 6;
  private static final int SGRAY = 18;
  private static final int SRGB = 19;

  @Test
  void readsEachPagesSizeCopiesAndSides() {
    ByteBuffer second = header(72, 1, SGRAY, 8, 8).putInt(272, 1).putInt(340, 3);
    second.putInt(352, 792).putInt(356, 612);
    PageCount count = count("RaS2" + page(72, 1, 0) + text(second) + octets(0, 99, 7));

    assertThat(count.format()).isEqualTo(DocumentFormat.PWG_RASTER);
    assertThat(count.exact()).isTrue();
    assertThat(count.runs())
        .containsExactly(
            new PageRun(1, PageSize.A4, false, 1, false),
            new PageRun(1, PageSize.LETTER, false, 3, true));
  }

  @Test
  void needsTwentyPixelsAt72DpiAndTheSameAreaAtAnyOther() {
    assertThat(colors("RaS2" + page(72, 1, 19) + page(72, 1, 20))).isEqualTo("gC");
    assertThat(colors("RaS2" + page(300, 4, 86) + page(300, 4, 87))).isEqualTo("gC");
  }

  @Test
  void needsChannelsMoreThan48Apart() {
    String start = text(header(72, 1, SRGB, 8, 24)) + octets(0, 99);

    assertThat(colors("RaS2" + start + octets(100, 148, 120) + start + octets(100, 120, 149)))
        .isEqualTo("gC");
  }

  @Test
  void findsColourInEveryChannelAndPlaceOfALiteralRun() {
    String start = text(header(72, 20, SRGB, 8, 24)) + octets(19, 257 - WIDTH);
    for (int place = 0; place < 3 * WIDTH; place++) {
      StringBuilder pixels = new StringBuilder();
      for (int pixel = 0; pixel < WIDTH; pixel++) {
        pixels.append(octets(pixel, pixel, pixel));
      }
      String grey = start + pixels;
      pixels.setCharAt(place, (char) 255);
      assertThat(colors("RaS2" + grey + start + pixels)).as("byte %d", place).isEqualTo("gC");
    }
  }

  @Test
  void takesBlackAndRichBlackInCmykForGrey() {
    String start = text(header(72, 1, CMYK, 8, 32)) + octets(0, 99);
    String pages =
        start + octets(0, 0, 0, 200) + start + octets(150, 0, 0, 255) + start + octets(0, 99, 0, 9);

    assertThat(colors("RaS2" + pages)).isEqualTo("ggC");
  }

  @Test
  void readsUncompressedLittleEndianCupsRasterBySignificantBytes() {
    ByteBuffer header = header(72, 1, SRGB, 16, 48);
    ByteBuffer swapped = ByteBuffer.allocate(header.capacity()).order(ByteOrder.LITTLE_ENDIAN);
    swapped.asIntBuffer().put(header.asIntBuffer());
    String grey = text(swapped) + octets(255, 9, 0, 9, 0, 9).repeat(WIDTH);
    String red = text(swapped) + octets(9, 255, 9, 0, 9, 0).repeat(WIDTH);

    assertThat(colors("3SaR" + grey + red)).isEqualTo("gC");
  }

  @Test
  void guessesColourForInksThatItDoesNotExamine() {
    PageCount count = count("RaS2" + text(header(72, 1, CMYK, 1, 4)) + octets(0, 49, 0));

    assertThat(count.colorPages()).isEqualTo(1);
    assertThat(count.exact()).isFalse();
  }

  @Test
  void countsUrfPagesWhateverTheFileSaysTheyNumber() {
    PageCount count = count("UNIRAST\0" + octets(0, 0, 0, 1) + urfPage(GREY) + urfPage(RED));

    assertThat(count.format()).isEqualTo(DocumentFormat.URF);
    assertThat(count.runs())
        .containsExactly(
            new PageRun(1, PageSize.LETTER, false, 1, true),
            new PageRun(1, PageSize.LETTER, true, 1, true));
  }

  @Test
  void addsUpFilesThatWereJoinedOrWrapped() {
    String file = "RaS2" + page(72, 1, 0);

    assertThat(count(pjl(file + file, "SET COPIES=2") + file).runs())
        .extracting(PageRun::pages, PageRun::copies)
        .containsExactly(tuple(2, 2), tuple(1, 1));
  }

  @Test
  void estimatesAPageThatIsCutOff() {
    String file = "RaS2" + page(72, 1, 0) + page(72, 1, 50);
    PageCount count = count(file.substring(0, file.length() - 2));

    assertThat(count.pages()).isEqualTo(2);
    assertThat(count.colorPages()).isEqualTo(1);
    assertThat(count.exact()).isFalse();
  }

  @Test
  void refusesADamagedHeader() {
    assertThat(refusal("RaS2" + page(72, 1, 0) + text(header(72, -1, SRGB, 8, 24))))
        .contains("height as 4294967295");
  }

  /** A page of equal rows, each of which starts with {@code red} red pixels. */
  static String page(int dpi, int rows, int red) {
    String start = red == 0 ? "" : octets(red - 1) + RED;
    return text(header(dpi, rows, SRGB, 8, 24))
        + octets(rows - 1)
        + start
        + octets(WIDTH - red - 1)
        + GREY;
  }

  static String urfPage(String pixel) {
    return urfPage(220, pixel);
  }

  static String urfPage(int rows, String pixel) {
    ByteBuffer header = ByteBuffer.allocate(32).put(new byte[] {24, 1, 3});
    header.putInt(12, 170).putInt(16, rows).putInt(20, 20);
    return text(header) + (octets(0, 9) + pixel + octets(128)).repeat(rows);
  }

  private static ByteBuffer header(int dpi, int rows, int space, int colorBits, int pixelBits) {
    ByteBuffer header = ByteBuffer.allocate(1796);
    header.putInt(276, dpi).putInt(280, dpi).putInt(352, 595).putInt(356, 842);
    header.putInt(372, WIDTH).putInt(376, rows).putInt(384, colorBits).putInt(388, pixelBits);
    return header.putInt(392, WIDTH * pixelBits / 8).putInt(400, space);
  }

  private static String text(ByteBuffer header) {
    return ISO_8859_1.decode(header.rewind()).toString();
  }
}
