package dev.platen.drivers.pjl;

import static dev.platen.drivers.Printing.counted;
import static dev.platen.drivers.pjl.Pjl.UEL;
import static dev.platen.spool.pages.DocumentFormat.PCL5;
import static dev.platen.spool.pages.DocumentFormat.PCLXL;
import static dev.platen.spool.pages.DocumentFormat.PDF;
import static dev.platen.spool.pages.DocumentFormat.POSTSCRIPT;
import static dev.platen.spool.pages.PrintOptions.NONE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.drivers.Printing;
import dev.platen.drivers.wire.Piece;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.device.Device;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RawJobTest {
  private static final PrintOptions GREY = new PrintOptions(1, null, true, null);
  private static final PrintOptions FLIP =
      new PrintOptions(1, Sides.TWO_SIDED_SHORT_EDGE, false, null);
  private static final String SET = "@PJL SET RENDERMODE=GRAYSCALE\r\n";

  private static final URI HALL = URI.create("socket://hall");
  private static final Device ANY = Device.at(HALL);
  private static final PrintOptions SPECIAL =
      NONE.withMedia(PageSize.A4).withTray("tray-2").withQuality(PrintOptions.Quality.DRAFT);

  private record Sent(String bytes, PrintOptions applied) {}

  @Test
  void honoursOnlyWhatPjlWillChange() {
    PrintOptions all =
        new PrintOptions(2, Sides.TWO_SIDED_LONG_EDGE, true, null)
            .withCollated(false)
            .withLayout(Layout.NONE.withNumberUp(2));
    PrintOptions both = new PrintOptions(2, Sides.TWO_SIDED_LONG_EDGE, true, null);
    assertThat(Pjl.honoured(ANY, counted(PDF, true, false), all)).isEqualTo(both);
    assertThat(Pjl.honoured(ANY, new Analysis.Uncountable(PDF, "locked"), all)).isEqualTo(both);
    assertThat(Pjl.honoured(ANY, counted(PDF, false, true), all)).isEqualTo(NONE.withCopies(2));
    assertThat(Pjl.honoured(ANY, counted(DocumentFormat.URF, true, false), all))
        .isEqualTo(NONE.withCopies(2));
    assertThat(
            Pjl.honoured(
                ANY, counted(PDF, true, true), new PrintOptions(1, Sides.ONE_SIDED, false, null)))
        .isEqualTo(NONE);
  }

  @Test
  void choosesPaperTrayAndQuality() throws IOException {
    Sent sent = sent("%PDF-1.7", PDF, SPECIAL);
    assertThat(sent.applied()).isEqualTo(SPECIAL);
    assertThat(sent.bytes())
        .contains("@PJL SET PAPER=A4\r\n@PJL SET MEDIASOURCE=TRAY2\r\n@PJL SET ECONOMODE=ON\r\n");
  }

  @Test
  void aJobThatOnlyRepeatsWhatTheDataSaysGoesByteForByte() throws IOException {
    PrintOptions usual =
        NONE.withMedia(PageSize.A4).withTray("auto").withQuality(PrintOptions.Quality.NORMAL);
    Analysis onA4 =
        new Analysis.Counted(
            new PageCount(PDF, List.of(new PageRun(2, PageSize.A4, true, 1, false)), true));
    assertThat(Pjl.honoured(ANY, onA4, usual)).isEqualTo(usual);
    assertThat(Pjl.settings(ANY, onA4, usual)).isEmpty();

    String own = UEL + "@PJL SET PAPER=A4\n@pjl set mediasource = tray2\n@PJL SET ECONOMODE=ON\n";
    assertThat(sent(own + "page", PCL5, SPECIAL)).isEqualTo(new Sent(own + "page", SPECIAL));
    assertThat(sent(own + "@PJL SET PAPER=A5\npage", PCL5, SPECIAL).bytes())
        .containsSubsequence("PAPER=A5", "PAPER=A4");
  }

  @Test
  void respectsWhatTheDeviceCanDo() throws IOException {
    Device plain =
        Printing.device(
            HALL,
            Printing.can("color=false", "duplex=false", "tray=tray-1", "media=na_letter_8.5x11in"));
    PrintOptions wanted = FLIP.withGrayscale(true).withTray("tray-2").withMedia(PageSize.A4);
    assertThat(sent(plain, "%PDF-", PDF, wanted)).isEqualTo(new Sent("%PDF-", GREY));
  }

  @Test
  void addsNothingForADeviceWithoutPjl() throws IOException {
    assertThat(sent(Printing.device(HALL, "pjl=false"), "%PDF-", PDF, SPECIAL.withGrayscale(true)))
        .isEqualTo(new Sent("%PDF-", NONE));
  }

  @Test
  void doesNotClaimPaperOrATrayThatThePagesThemselvesChoose() throws IOException {
    PrintOptions wanted = SPECIAL.withQuality(null);
    assertThat(
            List.of(
                sent("\033E\033&l2a1Hpage", PCL5, wanted),
                sent(
                    "%!\n<</PageSize [612 792]/MediaPosition 1>>setpagedevice", POSTSCRIPT, wanted),
                sent(") HP-PCL XL;2;0\n\300\4\370\046\103", PCLXL, wanted)))
        .allSatisfy(sent -> assertThat(sent.applied()).isEqualTo(NONE))
        .allSatisfy(sent -> assertThat(sent.bytes()).doesNotContain("PJL"));
    assertThat(sent("\033Epage\033&l0H", PCL5, wanted).applied()).isEqualTo(wanted);
  }

  @Test
  void findsADemandWhereverTheWindowsMeet() throws IOException {
    for (int length = FileWindow.SIZE - 270; length < FileWindow.SIZE + 5; length++) {
      assertThat(sent("x".repeat(length) + "\300\0\370\064\103", PCLXL, FLIP).applied())
          .isEqualTo(NONE);
    }
  }

  @Test
  void wrapsAPdfWithoutReadingIt(@TempDir Path spool) throws IOException {
    Parcel endless = Printing.padded(Printing.pdf(spool, FLIP), 1L << 42);
    try (FileChannel file = FileChannel.open(endless.file())) {
      assertThat(RawJob.of(ANY, endless, file).applied()).isEqualTo(FLIP);
    }
  }

  @Test
  void wrapsABareDocumentInAJob() throws IOException {
    assertThat(sent("%PDF", PDF, FLIP).bytes())
        .isEqualTo(
            UEL
                + "@PJL JOB NAME=\"Report\"\r\n@PJL SET USERNAME=\"alice\"\r\n"
                + "@PJL SET DUPLEX=ON\r\n@PJL SET BINDING=SHORTEDGE\r\n"
                + "@PJL ENTER LANGUAGE=PDF\r\n%PDF"
                + (UEL + "@PJL EOJ\r\n" + UEL));
  }

  @Test
  void hasTheLastWordInEveryHeaderThatLeadsToPages() throws IOException {
    String job = UEL + "@PJL SET RENDERMODE=COLOR\n^\n@pjl enter language = PCL\n\033Epage\f";
    assertSpliced(
        "\0\0\033E" + UEL + "@PJL COMMENT\n" + job + UEL + "@PJL EOJ\n" + job + UEL + "\n");
  }

  @Test
  void splicesWhereTheLanguageIsLeftForThePrinterToGuess() throws IOException {
    assertSpliced(UEL + "@PJL JOB\r\n^%!PS\n" + UEL + "^%!PS\n" + UEL);
  }

  @Test
  void findsAHeaderWhereverTheWindowsMeet() throws IOException {
    String first = UEL + "^@PJL ENTER LANGUAGE=PCL\n";
    for (int length = FileWindow.SIZE - 600; length < FileWindow.SIZE + 20; length += 7) {
      assertSpliced(first + "x".repeat(length) + first + "y" + UEL);
    }
  }

  @Test
  void suppliesTheUelsThatADocumentLacks() throws IOException {
    assertThat(sent("@PJL ENTER LANGUAGE=PCL\npage", PCL5, GREY).bytes())
        .isEqualTo(UEL + SET + "@PJL ENTER LANGUAGE=PCL\npage" + UEL);
    assertThat(sent("page" + UEL, PCL5, GREY).bytes())
        .isEqualTo(UEL + SET + "@PJL ENTER LANGUAGE=PCL\r\npage" + UEL);
  }

  @Test
  void doesNotClaimTwoSidesWhenThePagesThemselvesDemandOne() throws IOException {
    assertThat(
            List.of(
                sent("\033E\033&l26a0s1Xpage", PCL5, FLIP),
                sent("%!\n<</Duplex false>>setpagedevice", POSTSCRIPT, FLIP),
                sent(") HP-PCL XL;2;0\n\300\0\370\064\103", PCLXL, FLIP)))
        .allSatisfy(sent -> assertThat(sent.applied()).isEqualTo(NONE))
        .allSatisfy(sent -> assertThat(sent.bytes()).doesNotContain("PJL"));
    assertThat(sent("\033E\033&l26a0Opage\033(s0S", PCL5, FLIP).applied()).isEqualTo(FLIP);
  }

  @Test
  void leavesAnEndlessStreamOfJobsAloneAndSaysSo() throws IOException {
    String jobs = (UEL + "page").repeat(RawJob.MOST_SECTIONS + 1);
    assertThat(sent(jobs, PCL5, GREY)).isEqualTo(new Sent(jobs, NONE));
  }

  @Property(seed = "9100", tries = 200)
  void namesStayText(@ForAll String name) {
    String hostile = "\"\r\n@PJL SET COPIES=9" + UEL + name;
    assertThat(
            Pjl.beginJob(
                new Parcel(1, 1, hostile, name, Path.of(""), 0, counted(PDF, true, false), NONE)))
        .matches("@PJL JOB NAME=\"[ !#-~]{0,80}\"\r\n@PJL SET USERNAME=\"[ !#-~]{0,80}\"\r\n");
  }

  @Property(seed = "9100", tries = 300)
  void keepsEveryByteOfADocumentThatBeginsWithPjl(@ForAll("scraps") List<String> scraps)
      throws IOException {
    String document = UEL + String.join("", scraps) + UEL;
    assertThat(sent(document, PCL5, GREY).bytes().replace(SET, "")).isEqualTo(document);
  }

  @Provide
  Arbitrary<List<String>> scraps() {
    return Arbitraries.of(UEL, "@PJL", " ENTER ", "\n", "\r", "\0", "\033", "E", "x".repeat(30_000))
        .list()
        .ofMaxSize(20);
  }

  /** A caret marks each place where our settings belong. */
  private static void assertSpliced(String marked) throws IOException {
    assertThat(sent(marked.replace("^", ""), PCL5, GREY))
        .isEqualTo(new Sent(marked.replace("^", SET), GREY));
  }

  private static Sent sent(String document, DocumentFormat format, PrintOptions options)
      throws IOException {
    return sent(ANY, document, format, options);
  }

  private static Sent sent(
      Device device, String document, DocumentFormat format, PrintOptions options)
      throws IOException {
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    Parcel parcel = Printing.parcel(temporary, document, format, options);
    try (FileChannel file = FileChannel.open(parcel.file())) {
      RawJob job = RawJob.of(device, parcel, file);
      StringBuilder bytes = new StringBuilder();
      for (Piece piece : job.pieces()) {
        if (piece instanceof Piece.Region region) {
          bytes.append(document, (int) region.start(), (int) (region.start() + region.length()));
        } else {
          bytes.append(ISO_8859_1.decode(((Piece.Bytes) piece).bytes().duplicate()));
        }
      }
      return new Sent(bytes.toString(), job.applied());
    } finally {
      Files.delete(parcel.file());
    }
  }
}
