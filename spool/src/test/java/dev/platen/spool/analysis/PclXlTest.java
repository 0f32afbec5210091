package dev.platen.spool.analysis;

import static dev.platen.spool.analysis.Documents.colors;
import static dev.platen.spool.analysis.Documents.count;
import static dev.platen.spool.analysis.Documents.octets;
import static dev.platen.spool.analysis.Documents.pjl;
import static dev.platen.spool.analysis.Documents.refusal;
import static dev.platen.spool.analysis.RasterTest.GREY;
import static dev.platen.spool.analysis.RasterTest.RED;
import static dev.platen.spool.analysis.Xl.BEGIN_PAGE;
import static dev.platen.spool.analysis.Xl.END_PAGE;
import static dev.platen.spool.analysis.Xl.PAINT;
import static dev.platen.spool.analysis.Xl.POP;
import static dev.platen.spool.analysis.Xl.PUSH;
import static dev.platen.spool.analysis.Xl.TEXT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Xl.class)
class PclXlTest {
  @Parameter Xl xl;

  @Test
  void readsEachPagesSizeCopiesAndSides() {
    String first = xl.ubyte(37, 2) + xl.ubyte(53, 0) + xl.page(xl.uint16(49, 300));
    String named = xl.array(37, "LETTER") + xl.ubyte(52, 0) + xl.page();
    String custom = xl.pair(47, 100, 300) + xl.ubyte(48, 1) + xl.page();

    assertThat(count(xl.session(first, named, xl.page(), custom)).runs())
        .containsExactly(
            new PageRun(1, PageSize.A4, false, 300, true),
            new PageRun(2, PageSize.LETTER, false, 1, false),
            new PageRun(1, new PageSize(10000, 30000), false, 1, false));
  }

  @Test
  void countsNoPageOfWhichNoCopiesAreAsked() {
    assertThat(count(xl.session(xl.page(), xl.page(xl.uint16(49, 0)))).pages()).isEqualTo(1);
  }

  @Test
  void findsNoOperatorsInArraysOrData() {
    String pages = (END_PAGE + BEGIN_PAGE + Documents.UEL).repeat(200);
    String page = xl.page(xl.array(171, pages), TEXT, xl.array(171, "DC"), TEXT, xl.data(pages));

    assertThat(count(pjl(xl.session(page)) + pjl(xl.session(page))).pages()).isEqualTo(2);
  }

  @Test
  void billsColourOnlyWhereABrushOrPenPaintsIt() {
    String red = xl.brush(255, 0, 0);
    String document =
        xl.session(
            xl.page(red, PAINT),
            xl.page(PAINT),
            xl.page(red, xl.brush(80, 80, 80), TEXT),
            xl.page(PUSH, red, POP, PAINT),
            xl.page(xl.pen(0, 0, 255), TEXT),
            xl.page(xl.pen(0, 0, 255), PAINT));

    assertThat(colors(document)).isEqualTo("CggggC");
  }

  @Test
  void findsColourInImagesOfEveryLosslessCompression() {
    assertThat(
            image(0, (GREY + octets(200)).repeat(2))
                + image(0, (GREY + octets(0) + RED + octets(0))))
        .isEqualTo("gC");
    assertThat(image(1, octets(257 - 8, 99)) + image(1, octets(257 - 5, 99, 2, 0, 0, 0)))
        .isEqualTo("gC");
    String first = octets(4, 0, 0x40) + GREY;
    assertThat(image(3, first + octets(0, 0)) + image(3, first + octets(2, 0, 1, 255)))
        .isEqualTo("gC");
  }

  @Test
  void weighsAnImagesColourByTheAreaThatItCovers() {
    String dot = RED + octets(0);

    assertThat(
            colors(
                xl.session(
                    xl.page(xl.image(false, 1, 1, 4, 0, dot)),
                    xl.page(xl.image(false, 1, 1, 5, 0, dot)))))
        .isEqualTo("gC");
  }

  @Test
  void billsOnlyThePaletteEntriesThatAnImageUses() {
    String palette = xl.palette(GREY + RED + GREY.repeat(254));

    assertThat(
            colors(
                xl.session(
                    xl.page(palette, xl.image(true, 4, 1, 9, 0, octets(0, 2, 3, 0))),
                    xl.page(palette, xl.image(true, 4, 1, 9, 0, octets(0, 2, 1, 0))))))
        .isEqualTo("gC");
  }

  @Test
  void billsAColouredPatternWhereItIsPainted() {
    String document =
        xl.session(
            xl.page(xl.pattern(1, RED), xl.pattern(2, GREY), xl.uint16(8, 2), octets(0x63), PAINT),
            xl.page(xl.uint16(8, 1), octets(0x63), PAINT));

    assertThat(colors(document)).isEqualTo("gC");
  }

  @Test
  void guessesThatAJpegIsColourUnlessItsSpaceIsGrey() {
    String jpeg = xl.image(false, 9, 9, 9, 2, "\377\330");
    PageCount grey = count(xl.session(xl.page(xl.ubyte(3, 1), octets(0x6A), jpeg)));
    PageCount rgb = count(xl.session(xl.page(jpeg)));

    assertThat(grey.colorPages()).isZero();
    assertThat(grey.exact()).isTrue();
    assertThat(rgb.colorPages()).isEqualTo(1);
    assertThat(rgb.exact()).isFalse();
  }

  @Test
  void estimatesAPageThatIsCutOffAndRefusesAnIllegalTag() {
    PageCount count = count(xl.session(xl.page(), BEGIN_PAGE));

    assertThat(count.pages()).isEqualTo(2);
    assertThat(count.exact()).isFalse();
    assertThat(refusal(xl.session(xl.page(), octets(0xFF)))).contains("0xFF");
  }

  /** One pixel wide and two high, so that each row is padded. */
  private String image(int compression, String data) {
    return colors(xl.session(xl.page(xl.image(false, 1, 2, 9, compression, data))));
  }
}
