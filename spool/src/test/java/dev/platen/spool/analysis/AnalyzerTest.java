package dev.platen.spool.analysis;

import static dev.platen.spool.analysis.Documents.UEL;
import static dev.platen.spool.analysis.Documents.bytes;
import static dev.platen.spool.analysis.Documents.colors;
import static dev.platen.spool.analysis.Documents.count;
import static dev.platen.spool.analysis.Documents.pjl;
import static dev.platen.spool.analysis.Documents.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Random;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyzerTest {
  private static final String POSTSCRIPT = "%!PS-Adobe-3.0\n%%Page: 1 1\nshowpage\n%%EOF\n";
  private static final String PCL = "\033Eone\f";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"\004", "\0\0\0", " \r\n\t", "\357\273\277", UEL, UEL + "@PJL\n\n", "\033E" + UEL})
  void looksPastWhatSendersPutBeforeADocument(String padding) {
    PageCount count = count(padding + POSTSCRIPT);

    assertThat(count.format()).isEqualTo(DocumentFormat.POSTSCRIPT);
    assertThat(count.pages()).isEqualTo(1);
  }

  @Test
  void looksPastThousandsOfZeros() {
    assertThat(count("\0".repeat(10_001) + PCL).format()).isEqualTo(DocumentFormat.PCL5);
  }

  @Test
  void takesTheLanguageThatPjlEntersUnlessASignatureSaysOtherwise() {
    assertThat(count(pjl("words", "ENTER LANGUAGE=PCL")).format()).isEqualTo(DocumentFormat.PCL5);
    assertThat(count(pjl("showpage\n", "enter language = PostScript")).format())
        .isEqualTo(DocumentFormat.POSTSCRIPT);
    assertThat(count(pjl(POSTSCRIPT, "ENTER LANGUAGE=PCL")).format())
        .isEqualTo(DocumentFormat.POSTSCRIPT);
  }

  @Test
  void namesALanguageThatItCannotCount() {
    assertThat(refusal(pjl("JZJZ\1\2\3", "ENTER LANGUAGE=ZJS"))).contains("ZJS", "PDF");
  }

  @Test
  void refusesAStreamOfWhichOnlyAPartCanBeCounted() {
    assertThat(refusal(pjl(PCL) + pjl("\1\2\3\0\1\2", "ENTER LANGUAGE=QPDL"))).contains("QPDL");
  }

  @Test
  void refusesUnknownEmptyAndPagelessDocumentsEachWithItsReason() {
    byte[] noise = new byte[5000];
    new Random(1).nextBytes(noise);

    assertThat(refusal(new String(noise, ISO_8859_1))).contains("not in a format");
    assertThat(refusal("PK\3\4\24\0\6\0\10\0\0\0!\0word/document.xml")).contains("not in a format");
    assertThat(refusal("")).contains("empty");
    assertThat(refusal(pjl("", "INFO STATUS"))).contains("no pages");
    assertThat(refusal("\033E\033E")).contains("no pages");
  }

  @Test
  void addsUpTheJobsInAStreamEachWithItsOwnSettings() {
    PageCount count =
        count(pjl(PCL, "SET COPIES=2", "SET DUPLEX=ON", "SET PAPER=A4") + "\r\n" + pjl(POSTSCRIPT));

    assertThat(count.format()).isEqualTo(DocumentFormat.PCL5);
    assertThat(count.runs())
        .containsExactly(
            new PageRun(1, PageSize.A4, false, 2, true), new PageRun(1, null, false, 1, false));
  }

  @Test
  void keepsSettingsOverAnExitOnlyBetweenJobAndEoj() {
    String job = pjl(PCL, "JOB", "SET QTY=3") + PCL + pjl("", "EOJ") + PCL;

    assertThat(count(job).runs())
        .containsExactly(
            new PageRun(2, null, false, 3, false), new PageRun(1, null, false, 1, false));
  }

  @Test
  void appliesANewDefaultToTheJobsAfterIt() {
    assertThat(count(pjl("", "DEFAULT COPIES=4") + PCL).copies()).isEqualTo(4);
  }

  @Test
  void letsADocumentOverrideCopiesButNotQuantity() {
    String twice = "\033E\033&l2Xone\f";

    assertThat(count(pjl(twice, "SET COPIES=5")).copies()).isEqualTo(2);
    assertThat(count(pjl("\033E\033&l1Xone\f", "SET QTY=5")).copies()).isEqualTo(5);
    assertThat(count(pjl(twice, "SET QTY=5")).copies()).isEqualTo(10);
    assertThat(count(pjl(twice, "SET QTY=2")).copies()).isEqualTo(2);
    assertThat(count(pjl(twice, "SET QTY=2")).exact()).isFalse();
  }

  @Test
  void ignoresASettingThatIsNotACountOrIsInAComment() {
    String comment = "COMMENT " + "x".repeat(9000) + " @PJL SET QTY=9";

    assertThat(count(pjl(PCL, "SET QTY=many", "SET COPIES=0", comment)).copies()).isEqualTo(1);
  }

  @Test
  void billsNoColourInAJobThatPjlPrintsAsGrey() {
    String red = "\033E\033*r3U\033*v1Sred\f";

    assertThat(colors(pjl(red, "SET RENDERMODE=COLOR"))).isEqualTo("C");
    assertThat(colors(pjl(red, "SET RENDERMODE=GRAYSCALE"))).isEqualTo("g");
  }

  @Test
  void leavesTheChunkAsItWas() {
    ByteBuffer chunk =
        ByteBuffer.wrap(bytes("xx" + PCL.repeat(500))).position(2).asReadOnlyBuffer();

    new Analyzer().accept(chunk);

    assertThat(chunk.position()).isEqualTo(2);
    assertThat(chunk.limit()).isEqualTo(chunk.capacity());
    assertThat(chunk.order()).isEqualTo(ByteOrder.BIG_ENDIAN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%PDF-1.7\n",
        "From: scanner\r\n\r\n%PDF-1.4\n%x\n",
        UEL + "@PJL ENTER LANGUAGE=PDF\n%PDF-1.7\n",
        "\377\330\377\340",
        "\211PNG\r\n\032\n",
        "II*\0\10\0",
        "MM\0*\0\0"
      })
  void asksForTheStoredFileOfAFormatThatCannotBeStreamed(String start) {
    assertThat(Documents.stream(bytes(start), () -> 1, false)).isEmpty();
  }

  @Test
  void takesASentenceAboutPdfForText() {
    assertThat(count("A file starts with %PDF-1.7 and goes on.").format())
        .isEqualTo(DocumentFormat.TEXT);
  }

  @Test
  void laysPjlSettingsOverEachStoredDocumentInAStream() throws IOException {
    String job = pjl(pdf(2), "SET QTY=3", "SET DUPLEX=ON") + pjl(PCL) + pjl(pdf(1));

    assertThat(((Analysis.Counted) analyze(job)).count().runs())
        .containsExactly(
            new PageRun(2, PageSize.A4, false, 3, true),
            new PageRun(1, null, false, 1, false),
            new PageRun(1, PageSize.A4, false, 1, false));
  }

  @Test
  void countsAPdfAfterJunk() throws IOException {
    Analysis analysis = analyze("junk\1\2\n".repeat(100) + pdf(3));

    assertThat(((Analysis.Counted) analysis).count().pages()).isEqualTo(3);
  }

  @Test
  void throwsOnlyForAFileThatCannotBeRead() {
    assertThatThrownBy(() -> Analyzer.analyze(folder.resolve("absent")))
        .isInstanceOf(NoSuchFileException.class);
  }

  private Analysis analyze(String document) throws IOException {
    return Analyzer.analyze(Files.write(folder.resolve("document"), bytes(document)));
  }

  private static String pdf(int pages) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (PDDocument document = new PDDocument()) {
      for (int page = 0; page < pages; page++) {
        document.addPage(new PDPage(PDRectangle.A4));
      }
      document.save(out, CompressParameters.NO_COMPRESSION);
    }
    return out.toString(ISO_8859_1);
  }
}
