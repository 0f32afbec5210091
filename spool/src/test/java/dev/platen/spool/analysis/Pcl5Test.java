package dev.platen.spool.analysis;

import static dev.platen.spool.analysis.Documents.octets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In these documents a vertical bar stands for the escape character. */
class Pcl5Test {
  static final String RGB = "|*v6W" + octets(0, 3, 8, 8, 8, 8) + "|*t75R|*r30S|*r1A";

  private static final String RED_INK = "|*r3U|*v1S";

  @Test
  void readsSizeCopiesAndSidesFromCombinedCommands() {
    assertThat(count("|&l26a2x1Sone\f|&l2a0s1Xtwo\f").runs())
        .containsExactly(
            new PageRun(1, PageSize.A4, false, 2, true),
            new PageRun(1, PageSize.LETTER, false, 1, false));
  }

  @ParameterizedTest
  @ValueSource(strings = {"|E", "|&l0H", "|&l1O", "|&l26A", "|&l1S", "|&a2G", "|&r1F"})
  void ejectsOnlyAPageWithMarks(String command) {
    assertThat(count("one" + command + "two").pages()).isEqualTo(2);
    assertThat(count(" \r\n" + command + "one").pages()).isEqualTo(1);
  }

  @Test
  void ejectsBlankPagesForFormFeedsButNothingForTheSameOrientation() {
    assertThat(count("\f\fone|&l0Otwo").pages()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"|*b4W", "|*b2m4V", "|(s4W", "|)s4W", "|&p4X", "|*c4W", "|*z4W"})
  void findsNoCommandsInAPayload(String command) {
    assertThat(count("one" + command + "\f|E\f").pages()).isEqualTo(1);
  }

  @Test
  void goesOnWithASequenceAfterItsPayload() {
    assertThat(count("|*b1w\f1w\f1W\f|&k1W\ftwo").pages()).isEqualTo(2);
  }

  @Test
  void ejectsAPageThatTextOverflows() {
    assertThat(count("|&l2A" + "x\r\n".repeat(59) + "x").pages()).isEqualTo(1);
    assertThat(count("|&l2A" + "x\r\n".repeat(60) + "x").pages()).isEqualTo(2);
    assertThat(count("|&l26A" + "x\r\n".repeat(63) + "x").pages()).isEqualTo(1);
    assertThat(count("|&l2a8D" + "x\r\n".repeat(79) + "x").pages()).isEqualTo(1);
    assertThat(count("|&l2a1O" + "x\r\n".repeat(45) + "x").pages()).isEqualTo(2);
    assertThat(count("|&l2a10F|&k1G" + "x\r".repeat(25)).pages()).isEqualTo(3);
    assertThat(count("|&l2Ax|*p3000Y\nx").pages()).isEqualTo(2);
  }

  @Test
  void estimatesAnOverflowOnPaperThatTheJobDoesNotName() {
    assertThat(count("x\n".repeat(100)).exact()).isFalse();
    assertThat(count("|&l2A" + "x\n".repeat(100)).exact()).isTrue();
  }

  @Test
  void wrapsLongLinesOnlyWhenAsked() {
    assertThat(count("x".repeat(4801)).pages()).isEqualTo(1);
    assertThat(count("|&s0C" + "x".repeat(4800)).pages()).isEqualTo(1);
    assertThat(count("|&s0C" + "x".repeat(4801)).pages()).isEqualTo(2);
  }

  @Test
  void countsAMacroWhenItRunsAndNotWhenItIsDefined() {
    String define = "|&f7y0Xform\f|&f1X";

    assertThat(count(define + "one").pages()).isEqualTo(1);
    assertThat(count(define + "|&f2X|&f3X|&f3X").pages()).isEqualTo(3);
    assertThat(count(define + "|&f8y0X|&f7y3x3X|&f1X|&f3x3X").pages()).isEqualTo(4);
  }

  @Test
  void takesColourAndCopiesFromMacros() {
    String logo = "|&f1y0X" + RED_INK + "logo|&f1X";

    assertThat(colors(logo + "one\f|&f3X\fthree\f|&f4Xfour\f|&f5Xfive")).isEqualTo("gCgCg");
    assertThat(colors(logo + "|&f10X|E|&f1y3X")).isEqualTo("C");
    assertThat(count("|&f0X|&l9X|&f1x2Xone").copies()).isEqualTo(9);
  }

  @Test
  void estimatesAPageForAMacroStoredInThePrinter() {
    assertThat(count("|&f40y3X").exact()).isFalse();
  }

  @Test
  void billsColourOnlyWhereTheForegroundIsUsed() {
    assertThat(colors(RED_INK + " \fred\f|*c9a9b1P\f|*c0P\f|*v0Sblack")).isEqualTo("gCgCg");
    assertThat(colors(RED_INK + "|&b1Mred")).isEqualTo("g");
  }

  @Test
  void followsPaletteEntriesAndTheirStack() {
    String indexed = "|*v6W" + octets(0, 1, 8, 8, 8, 8);

    assertThat(colors(indexed + "|*v90a90b90c1i1Sx\f|*v200a9i9Sx\f")).isEqualTo("gC");
    assertThat(colors("|*r3U|*p0P|*r1U|*v1Sx\f|*p1P|*v1Sx")).isEqualTo("gC");
    assertThat(colors("|*r3U|&p5i6C|*r1U|*v1Sx\f|&p5S|*v1Sx")).isEqualTo("gC");
  }

  @Test
  void findsColourInRowsOfEveryCompression() {
    String red = octets(255, 0, 0).repeat(30);
    String grey = octets(9, 9, 9).repeat(30);

    assertThat(raster(0, grey) + raster(0, red)).isEqualTo("gC");
    assertThat(raster(1, octets(89, 9)) + raster(1, octets(0, 255, 1, 0).repeat(30)))
        .isEqualTo("gC");
    assertThat(raster(2, octets(257 - 90, 9)) + raster(2, octets(89) + red)).isEqualTo("gC");
    assertThat(raster(3, octets(0x40, 9, 9, 9).repeat(30)) + raster(3, octets(2, 255).repeat(30)))
        .isEqualTo("gC");
    assertThat(raster(9, octets(0x9F, 57, 99)) + raster(9, octets(7, 82) + red)).isEqualTo("gC");
    assertThat(raster(5, octets(0, 0, 3, 255, 0, 0, 4, 0, 30))).isEqualTo("g");
    assertThat(raster(5, octets(0, 0, 3, 255, 0, 0, 5, 0, 30))).isEqualTo("C");
  }

  @Test
  void repeatsADeltaRowsColourUntilItIsCleared() {
    String dot = octets(31, 50, 255);

    assertThat(raster(3, dot)).isEqualTo("g");
    assertThat(colors(RGB + "|*b3m3W" + dot + "|*b0W".repeat(30))).isEqualTo("C");
    assertThat(colors(RGB + "|*b3m3W" + dot + "|*b1Y" + "|*b0W".repeat(30))).isEqualTo("g");
  }

  @Test
  void takesEqualPlanesForBlack() {
    String ink = octets(255).repeat(4);
    String start = "|*r-3U|*r1A|*b4V" + ink + "|*b4V" + ink;

    assertThat(colors(start + "|*b4W" + ink + "|*rC\f" + start + "|*b0W")).isEqualTo("gC");
  }

  @Test
  void guessesColourForRowsThatItCannotDecompress() {
    PageCount count = count(RGB + "|*b10m1Wx");

    assertThat(count.colorPages()).isEqualTo(1);
    assertThat(count.exact()).isFalse();
  }

  @Test
  void followsWhatHpglDrawsAndItsPens() {
    assertThat(count("|%0BIN;SP1;PU9,9;PE<\301\301;CO\"PD1,1\"\f|%0A|Eone").pages()).isEqualTo(1);
    assertThat(count("|%0BIN;SP1;PD9,9|%0A|Etwo").pages()).isEqualTo(2);
    assertThat(colors("|%0BINSP1CI9|%0A\f|%0BSP2CI9|%0A\f|%0BPC2,9,9,9CI9|%0A")).isEqualTo("gCg");
    assertThat(colors("|%0BIN;DT~;LBSP2;CI9;~|%0A\f|%0BPE:\303\301\301;|%0A")).isEqualTo("gC");
    assertThat(count("|%-1BIN;CI9;PG;CI9;PG;").pages()).isEqualTo(2);
  }

  @Test
  void estimatesABlankPageThatOnlyStartsGraphics() {
    PageCount count = count("one\f|*r1A|*rC|E");

    assertThat(count.pages()).isEqualTo(2);
    assertThat(count.exact()).isFalse();
  }

  @Test
  void estimatesAPageThatIsCutOff() {
    PageCount count = count("one\f|*b900Wabc");

    assertThat(count.pages()).isEqualTo(2);
    assertThat(count.exact()).isFalse();
  }

  static String pcl(String document) {
    return ("|E" + document).replace('|', '\033');
  }

  private static String raster(int method, String row) {
    return colors(RGB + "|*b" + method + "m" + row.length() + "W" + row + "|*rC");
  }

  private static PageCount count(String document) {
    return Documents.count(pcl(document));
  }

  private static String colors(String document) {
    return Documents.colors(pcl(document));
  }
}
