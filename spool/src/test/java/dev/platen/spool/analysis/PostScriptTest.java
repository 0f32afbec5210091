package dev.platen.spool.analysis;

import static dev.platen.spool.analysis.Documents.colors;
import static dev.platen.spool.analysis.Documents.count;
import static dev.platen.spool.analysis.Documents.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PostScriptTest {
  static final String EPS = "%!PS-Adobe-3.0 EPSF-3.0\n%%Page: 1 1\nshowpage\n%%Trailer\n%%EOF\n";

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r", "\r\n"})
  void countsPageCommentsWithAnyLineEnd(String lineEnd) {
    String document = dsc("%%Pages: (atend)", "", "", "").replace("%%EOF", "%%Pages: 3\n%%EOF");
    PageCount count = count(document.replace("\n", lineEnd));

    assertThat(count.pages()).isEqualTo(3);
    assertThat(count.exact()).isFalse();
  }

  @Test
  void believesThePageCommentsOverTheirDeclaredNumber() {
    PageCount count = count(dsc("%%Pages: 1", "", ""));

    assertThat(count.pages()).isEqualTo(2);
    assertThat(count.exact()).isFalse();
  }

  @Test
  void countsNoPagesOfAnEmbeddedDocument() {
    String embedded = "%%BeginDocument: a.eps\n/#copies 7 def\n" + EPS + "%%EndDocument";

    assertThat(count(dsc("", embedded, EPS, "")).runs())
        .containsExactly(new PageRun(3, null, false, 1, false));
  }

  @Test
  void countsThePagesHiddenByAnEmbeddedDocumentThatNeverEnds() {
    assertThat(count(dsc("", "%%BeginDocument: a", "", "")).pages()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"%%BeginBinary: 13", "%%BeginData: 13 Binary Bytes", "%%BeginData: 2 Hex Lines"})
  void passesOverAnnouncedData(String comment) {
    assertThat(count(dsc("", comment + "\r\n\n%%Page: 9 9\n", "")).pages()).isEqualTo(2);
  }

  @Test
  void countsPagesThatTheCommentsLeaveOutUnlessShowpageIsRedefined() {
    assertThat(count(dsc("", "showpage 3 {showpage} repeat")).pages()).isEqualTo(5);
    assertThat(count(dsc("userdict /showpage {} put", "showpage")).pages()).isEqualTo(1);
    assertThat(count(dsc("/EP {showpage} def {EP} pop", "(showpage) % showpage")).pages())
        .isEqualTo(1);
  }

  @Test
  void estimatesFromShowpageWithoutComments() {
    assertThat(count("%!\nshowpage showpage").pages()).isEqualTo(2);
    assertThat(count("%!\nshowpage").exact()).isFalse();
    assertThat(count("%!\n/p {showpage} def /q {p p} bind def q q p").pages()).isEqualTo(5);
    assertThat(count("%!\n/p /showpage load def p p").pages()).isEqualTo(2);
    assertThat(count("%!\n2 2 10 {pop showpage} for").pages()).isEqualTo(5);
    assertThat(count("%!\n" + "0 0 moveto showpage ".repeat(500)).pages()).isEqualTo(500);
    assertThat(count("%!\n/p {showpage} def\n" + "p\n".repeat(10_005)).pages()).isEqualTo(10_005);
    assertThat(refusal("%!\n2000000000 {showpage} repeat")).contains("1000000 pages");
    assertThat(refusal("%!\n1 2 add")).contains("no pages");
  }

  @Test
  void addsUpDocumentsThatWereJoined() {
    assertThat(count(dsc("/#copies 2 def", "") + "\004" + dsc("", "", "")).runs())
        .containsExactly(
            new PageRun(1, null, false, 2, false), new PageRun(2, null, false, 1, false));
  }

  @Test
  void readsSettingsFromCodeButNotFromDefinitions() {
    String unused = "/two {<< /Duplex true /NumCopies 9 /PageSize [9 9] >> setpagedevice} def";
    String setUp = "[{<</PageSize[595 842]/NumCopies 3/Duplex true>>setpagedevice} stopped";

    assertThat(count(dsc(unused, "", setUp)).runs())
        .containsExactly(
            new PageRun(1, null, false, 1, false), new PageRun(1, PageSize.A4, false, 3, true));
    assertThat(count(dsc("/set {{/Duplex true def} if} def true set", "")).duplex()).isTrue();
    assertThat(count(dsc("/set {{/Duplex true def} if} def false set", "")).duplex()).isFalse();
  }

  @Test
  void readsCopiesAsCupsWritesThem() {
    String feature = "%RBIBeginNonPPDFeature: *NumCopies 2\n2 {userdict/#copies 3 -1 roll put} if";

    assertThat(count(dsc(feature, "")).copies()).isEqualTo(2);
  }

  @Test
  void readsSizesFromMediaComments() {
    String media = "%%DocumentMedia: A4 595 842 0 () ()\n%%+ US 612 792 0 () ()";

    assertThat(count(dsc(media, "", "%%PageMedia: US")).runs())
        .extracting(PageRun::size)
        .containsExactly(PageSize.A4, PageSize.LETTER);
  }

  @Test
  void estimatesColourFromOperandsAndThroughShorthands() {
    String prolog = "/rg {setrgbcolor} def /k /setcmykcolor load def /red {1 0 0 rg} def";
    String document =
        dsc(
            prolog,
            ".3 .3 .3 rg",
            "0 .5 1 rg",
            "0 0 0 1 k",
            "1 0 0 0 k",
            "red",
            "0 1 1 sethsbcolor");

    assertThat(colors(document)).isEqualTo("gCgCCC");
    assertThat(count(document).exact()).isFalse();
  }

  @Test
  void takesAnImageToBeColourIfItsSpaceIs() {
    String image = " setcolorspace << /ImageType 1 >> image";

    assertThat(colors(dsc("", "/DeviceRGB" + image, "/DeviceGray" + image, "false 3 colorimage")))
        .isEqualTo("CgC");
  }

  @Test
  void estimatesAPageThatIsCutOff() {
    PageCount count = count("%!PS-Adobe-3.0\n%%Page: 1 1\nshowpage\n%%Page: 2 2\n0 0 mov");

    assertThat(count.pages()).isEqualTo(2);
    assertThat(count.exact()).isFalse();
  }

  static String dsc(String prolog, String... pages) {
    StringBuilder document = new StringBuilder("%!PS-Adobe-3.0\n" + prolog + "\n");
    for (String page : pages) {
      document.append("%%Page: ? 1\n").append(page).append("\nshowpage\n");
    }
    return document + "%%Trailer\n%%EOF\n";
  }
}
