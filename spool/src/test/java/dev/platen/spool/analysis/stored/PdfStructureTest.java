package dev.platen.spool.analysis.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.UncountableException;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PdfStructureTest {
  private static final String COLOR = Pdf.RED + Pdf.BOX;

  @TempDir Path folder;

  private static String colors(String pdf) throws IOException {
    return Counts.colors(Counts.of(DocumentFormat.PDF, pdf.getBytes(ISO_8859_1)));
  }

  @ParameterizedTest
  @CsvSource({
    "'', iso_a4_210x297mm",
    "/MediaBox[792 612 0 0]/Rotate 90, na_letter_8.5x11in",
    "/CropBox[0 0 420 595], iso_a5_148x210mm",
    "/CropBox[-99 -99 999 999], iso_a4_210x297mm",
    "/MediaBox[0 0 0 0], iso_a4_210x297mm",
    "/MediaBox[0 0 306 504]/UserUnit 2, na_legal_8.5x14in"
  })
  void measuresWhatIsPrinted(String entries, String media) throws IOException {
    assertThat(new Pdf().page("", "", entries).count().media().map(PageSize::pwgName))
        .contains(media);
  }

  @Test
  void walksTheTreeWhateverItsCountSays() throws IOException {
    Pdf pdf = Pdf.of("").root("/Count 1");
    String page = pdf.add("<</Contents " + pdf.stream("", "/S cs 1 0 0 sc" + Pdf.BOX) + ">>");
    pdf.kid(
        pdf.add(
            "<</Count 9/MediaBox[0 0 612 792]/Resources<</ColorSpace<</S/DeviceRGB>>>>/Kids["
                + page
                + " "
                + page
                + "]>>"));
    assertThat(pdf.count().runs())
        .containsExactly(
            new PageRun(1, PageSize.A4, false, 1, false),
            new PageRun(2, PageSize.LETTER, true, 1, false));
  }

  @Test
  void joinsAPagesContentStreams() throws IOException {
    Pdf pdf = new Pdf();
    pdf.kid(
        pdf.add(
            "<</Contents["
                + pdf.stream("", "1 0")
                + " "
                + pdf.stream("", "0 rg" + Pdf.BOX)
                + "]>>"));
    assertThat(colors(pdf.text())).isEqualTo("C");
  }

  @Test
  void takesViewerPreferencesForADialogsDefaultsOnly() throws IOException {
    PageCount count =
        Pdf.of("").catalog("/ViewerPreferences<</NumCopies 3/Duplex/DuplexFlipLongEdge>>").count();
    assertThat(count.runs()).containsExactly(new PageRun(1, PageSize.A4, false, 1, false));
  }

  @Test
  void tellsPclmFromPdf() throws IOException {
    byte[] pclm = Pdf.of("").text().replace("1.7\n", "1.7\n%PCLm 1.0\n").getBytes(ISO_8859_1);
    assertThat(Counts.of(DocumentFormat.PDF, pclm).format()).isEqualTo(DocumentFormat.PCLM);
    assertThat(Pdf.of("%PCLm").count().format()).isEqualTo(DocumentFormat.PDF);
  }

  @Test
  void countsWhatViewersRepair() throws IOException {
    String good = Pdf.of("", COLOR).text();
    assertThat(colors("junk\n".repeat(3000) + good)).isEqualTo("gC");
    assertThat(colors(good + "\0".repeat(5000))).isEqualTo("gC");
    assertThat(colors(good.replace("endobj\n", "endobj\r\n\r\n"))).isEqualTo("gC");
    assertThat(colors(good.substring(0, good.indexOf("xref")))).isEqualTo("gC");
    assertThat(colors(good.replace("/Length 31", "/Length 12"))).isEqualTo("gC");
  }

  @Test
  void marksACountWithMissingPagesAsAnEstimate() throws IOException {
    assertThat(colors(Pdf.of(COLOR).kid("99 0 R").text())).isEqualTo("C?");
  }

  @Test
  void refusesWhatHasNoPagesToCount() {
    assertThatThrownBy(new Pdf()::count)
        .isInstanceOf(UncountableException.class)
        .hasMessageContaining("no pages");
    assertThatThrownBy(Pdf.of("").kid("2 0 R")::count)
        .isInstanceOf(UncountableException.class)
        .hasMessageContaining("damaged");
    assertThatThrownBy(() -> colors("%PDF-1.4\n"))
        .isInstanceOf(UncountableException.class)
        .hasMessageContaining("damaged");
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 128, 256})
  void opensEncryptedObjectStreamsUnlessTheyNeedAPassword(int keyBits) throws IOException {
    assertThat(Counts.colors(Counts.of(DocumentFormat.PDF, encrypted("", keyBits))))
        .isEqualTo("gC");
    byte[] locked = encrypted("secret", keyBits);
    assertThatThrownBy(() -> Counts.of(DocumentFormat.PDF, locked))
        .isInstanceOf(UncountableException.class)
        .hasMessageContaining("password-protected");
  }

  @Test
  void saysThatACertificateLocksADocument() {
    String locked = Pdf.of("").text().replace("/Root", "/Encrypt<</Filter/Adobe.PubSec/V 1>>/Root");
    assertThatThrownBy(() -> colors(locked))
        .isInstanceOf(UncountableException.class)
        .hasMessageContaining("locked");
  }

  @Test
  void estimatesColourInProportionOnceTimeIsUp() throws IOException {
    Pdf pdf = new Pdf();
    for (int page = 0; page < 400; page++) {
      pdf.page(page < 200 && page % 4 == 0 ? COLOR : "", "");
    }
    long[] ticks = {0};
    Budget budget = new Budget(Duration.ofNanos(1000), Duration.ofDays(1), () -> ticks[0]++);
    PageCount count = Counts.of(DocumentFormat.PDF, pdf.bytes(), budget);
    assertThat(count.pages()).isEqualTo(400);
    assertThat(count.colorPages()).isBetween(96, 106);
    assertThat(count.exact()).isFalse();
  }

  @Test
  void refusesADocumentWhosePagesCannotBeFoundInTime() {
    long[] seconds = {0};
    Budget budget =
        new Budget(Duration.ZERO, Duration.ofSeconds(5), () -> seconds[0]++ * 1_000_000_000);
    assertThatThrownBy(() -> Counts.of(DocumentFormat.PDF, Pdf.of("", "", "").bytes(), budget))
        .isInstanceOf(UncountableException.class)
        .hasMessageContaining("more than 5 seconds");
  }

  @Test
  void doesNotBlameTheDocumentForAnInterruptionOrAMissingFile() {
    Budget interrupting =
        new Budget(
            Duration.ofDays(1),
            Duration.ofDays(1),
            new LongSupplier() {
              private int calls;

              @Override
              public long getAsLong() {
                if (++calls == 5) {
                  Thread.currentThread().interrupt();
                }
                return 0;
              }
            });
    assertThatThrownBy(() -> Counts.of(DocumentFormat.PDF, Pdf.of("", "").bytes(), interrupting))
        .isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThatThrownBy(
            () -> StoredDocuments.count(DocumentFormat.PDF, folder.resolve("gone"), 0, 1))
        .isInstanceOf(NoSuchFileException.class);
  }

  private static byte[] encrypted(String password, int keyBits) throws IOException {
    Pdf pdf = Pdf.of("");
    String jpeg =
        new String(
            Pictures.write("jpeg", Pictures.noise(BufferedImage.TYPE_INT_RGB, Color.RED)),
            ISO_8859_1);
    pdf.page(
        "400 0 0 400 0 0 cm /X Do",
        "/XObject<</X "
            + pdf.stream("/Subtype/Image/ColorSpace/DeviceRGB/Filter/DCTDecode", jpeg)
            + ">>");
    try (PDDocument document = Loader.loadPDF(pdf.bytes())) {
      StandardProtectionPolicy policy =
          new StandardProtectionPolicy("owner", password, new AccessPermission());
      policy.setEncryptionKeyLength(keyBits);
      document.protect(policy);
      ByteArrayOutputStream saved = new ByteArrayOutputStream();
      document.save(saved);
      return saved.toByteArray();
    }
  }
}
