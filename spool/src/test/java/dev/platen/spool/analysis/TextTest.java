package dev.platen.spool.analysis;

import static dev.platen.spool.analysis.Documents.count;
import static dev.platen.spool.analysis.Documents.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  @Test
  void endsAPageAtEachFormFeedAndAddsNoneAfterTheLast() {
    PageCount count = count("one\f\fthree\f\r\n\032");

    assertThat(count.format()).isEqualTo(DocumentFormat.TEXT);
    assertThat(count.pages()).isEqualTo(3);
    assertThat(count.exact()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void fitsSixtyLinesOnAPage(String lineEnd) {
    String page = ("line" + lineEnd).repeat(60);

    assertThat(count(page).pages()).isEqualTo(1);
    assertThat(count(page + "\f" + page).pages()).isEqualTo(2);
    assertThat(count(page + "more").pages()).isEqualTo(2);
    assertThat(count(page + "more").exact()).isFalse();
  }

  @Test
  void wrapsAfterEightyColumnsButNotForTrailingSpaces() {
    assertThat(count(("x".repeat(80) + "   \n").repeat(60)).pages()).isEqualTo(1);
    assertThat(count(("x".repeat(81) + "\n").repeat(60)).pages()).isEqualTo(2);
    assertThat(count(("\t".repeat(10) + "x\n").repeat(60)).pages()).isEqualTo(2);
    assertThat(count("x".repeat(80 * 60 * 3 + 1)).pages()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false",
    "UTF-16BE, false", "UTF-32LE, true", "UTF-32BE, true", "windows-1252, false", "IBM850, false"
  })
  void countsCharactersAndNotBytes(String charset, boolean mark) {
    String page = (mark ? "\uFEFF" : "") + ("Café über ".repeat(7) + "à la façon\n").repeat(60);

    assertThat(count(page.getBytes(Charset.forName(charset))).pages()).isEqualTo(1);
    assertThat(count((page + "é").getBytes(Charset.forName(charset))).pages()).isEqualTo(2);
  }

  @Test
  void seesNoFormFeedInsideAWideCharacter() {
    assertThat(count("\uFEFFČech \u0C05".getBytes(Charset.forName("UTF-16LE"))).pages())
        .isEqualTo(1);
  }

  @Test
  void givesAccentsNoColumnAndIdeographsTwo() {
    assertThat(count(("e\u0301".repeat(80) + "\n").repeat(60).getBytes(UTF_8)).pages())
        .isEqualTo(1);
    assertThat(count(("紙".repeat(41) + "\n").repeat(60).getBytes(UTF_8)).pages()).isEqualTo(2);
  }

  @Test
  void givesATerminalsColourCodesAndOverstrikesNoRoom() {
    String line = "\033[1;31m" + "x\bx".repeat(79) + "x\033[0m\n";

    assertThat(count(line.repeat(60)).pages()).isEqualTo(1);
  }

  @Test
  void followsPclThatStartsLateInAText() {
    PageCount count = count("words ".repeat(300) + "\f\033&l9Xmore\f");

    assertThat(count.copies()).isEqualTo(9);
    assertThat(count.pages()).isEqualTo(2);
  }

  @Test
  void refusesBlankTextAndTextThatTurnsBinary() {
    assertThat(refusal(" \n\n")).contains("no pages");
    assertThat(refusal("words ".repeat(300) + "\1\2x\3".repeat(300))).contains("binary");
  }
}
