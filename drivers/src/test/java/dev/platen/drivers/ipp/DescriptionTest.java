package dev.platen.drivers.ipp;

import static dev.platen.drivers.Printing.PATIENCE;
import static dev.platen.drivers.Printing.can;
import static dev.platen.drivers.Printing.inspect;
import static dev.platen.drivers.ipp.IppScript.answering;
import static dev.platen.drivers.ipp.IppScript.field;
import static dev.platen.drivers.ipp.IppScript.http;
import static dev.platen.drivers.ipp.IppScript.number;
import static dev.platen.drivers.ipp.IppScript.reply;
import static dev.platen.drivers.ipp.IppScript.set;
import static dev.platen.drivers.ipp.IppScript.success;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hp.jipp.model.Status;
import dev.platen.drivers.Drivers;
import dev.platen.drivers.FakePrinter;
import dev.platen.drivers.Printing;
import dev.platen.drivers.ipp.IppScript.Request;
import dev.platen.drivers.sending.Limits;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.PrinterAwayException;
import dev.platen.spool.device.Health;
import dev.platen.spool.device.Health.Supply;
import dev.platen.spool.device.Report;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class DescriptionTest {
  private static final int KEYWORD = 0x44;
  private static final int INTEGER = 0x21;

  private final List<Request> requests = new CopyOnWriteArrayList<>();

  @Test
  void readsWhatAPrinterCanDoAndHowItIs() throws IOException {
    Report report =
        reportOf(
            success(
                field(0x41, "printer-make-and-model", "Acme\r\nLaser"),
                set(
                    0x49,
                    "document-format-supported",
                    "image/URF",
                    "application/vnd.hp-pcl",
                    "text/plain; charset=utf-8",
                    "x/y"),
                field(0x22, "color-supported", "\1"),
                set(KEYWORD, "sides-supported", "one-sided", "two-sided-long-edge"),
                set(
                    KEYWORD,
                    "media-supported",
                    "na_letter_8.5x11in",
                    "custom_min_3x5in",
                    "Plain",
                    "iso_a4_210x297mm"),
                field(KEYWORD, "media-default", "iso_a4_210x297mm"),
                set(KEYWORD, "urf-supported", "W8", "RS300-600", "DM3"),
                field(INTEGER, "pages-per-minute", number(22)),
                field(0x22, "page-ranges-supported", "\1"),
                set(INTEGER, "number-up-supported", number(1), number(2)),
                set(KEYWORD, "printer-state-reasons", "Toner-Low-Warning", "bad*word"),
                set(0x42, "marker-names", "Black", "Cyan"),
                set(KEYWORD, "marker-types", "toner-cartridge", "toner"),
                set(INTEGER, "marker-levels", number(8), number(-3))));
    assertThat(report.model()).isEqualTo("Acme Laser");
    assertThat(report.capabilities())
        .isEqualTo(
            can(
                "format=pcl5",
                "format=urf",
                "format=text",
                "color=true",
                "duplex=true",
                "media=iso_a4_210x297mm",
                "media=na_letter_8.5x11in",
                "dpi=300",
                "dpi=600",
                "ppm=22",
                "sheet-back=rotated",
                "arranges=page-ranges"));
    assertThat(report.health())
        .isEqualTo(
            new Health(
                false,
                List.of("toner-low-warning"),
                "",
                List.of(
                    new Supply("Black", "tonerCartridge", 8), new Supply("Cyan", "toner", -1))));
  }

  @Test
  void readsPwgResolutionsAndSupplies() throws IOException {
    Report report =
        reportOf(
            success(
                set(
                    0x32,
                    "pwg-raster-document-resolution-supported",
                    number(300) + number(300) + "\3",
                    number(1200) + number(600) + "\3",
                    number(236) + number(236)),
                field(KEYWORD, "pwg-raster-document-sheet-back", "manual-tumble"),
                field(
                    0x30,
                    "printer-supply",
                    "index=1;type=wasteToner;maxcapacity=2000;level=500;")));
    assertThat(report.capabilities()).isEqualTo(can("dpi=300", "sheet-back=manual-tumble"));
    assertThat(report.health().supplies())
        .containsExactly(new Supply("wasteToner", "wasteToner", 25));
  }

  @Test
  void isStoppedOnlyWhenItCannotPrint() throws IOException {
    for (String cannot :
        List.of(
            field(0x23, "printer-state", number(5)),
            field(0x22, "printer-is-accepting-jobs", "\0"),
            field(KEYWORD, "printer-state-reasons", "media-jam-error"))) {
      assertThat(reportOf(success(cannot)).health().stopped()).isTrue();
    }
    assertThat(
            reportOf(success(set(KEYWORD, "printer-state-reasons", "media-empty", "x-report")))
                .health()
                .stopped())
        .isFalse();
  }

  @Test
  void rewritesTraysThatClientsWouldChokeOn() throws IOException {
    String trays =
        set(KEYWORD, "media-source-supported", "1", "tray-1", "2", "By Pass/MP", "*", "");
    assertThat(reportOf(success(trays)).capabilities().trays())
        .containsExactly("tray-1.2", "tray-1", "tray-2", "by-pass-mp", "tray");
  }

  @Test
  void dropsOnlyWhatIsMalformed() throws IOException {
    String member = field(0x4A, "", "media-source");
    Report report =
        reportOf(
            success(
                field(0x34, "media-col-default", "") + member + field(KEYWORD, "", "unended"),
                field(KEYWORD, "media-source-supported", "main") + field(INTEGER, "", number(2)),
                field(KEYWORD, "", "manual") + member + field(KEYWORD, "", "stray"),
                field(KEYWORD, "color-supported", "yes"),
                field(INTEGER, "pages-per-minute", number(9))));
    assertThat(report.capabilities()).isEqualTo(can("tray=main", "tray=manual", "ppm=9"));
  }

  @Test
  void aPrinterThatFailsOrSaysNothingUsefulIsStillUsable() throws IOException {
    for (String reply :
        List.of(
            reply(Status.serverErrorInternalError),
            success(),
            success(field(0x49, "document-format-supported", "application/octet-stream")),
            "HTTP/1.1 500 Oops\r\n\r\n",
            http("<html>"),
            "")) {
      assertThat(reportOf(reply)).isEqualTo(Report.NOTHING);
    }
  }

  @Test
  void aSilentPrinterIsNotAwayButOneThatIsOffIs() throws IOException {
    Duration second = Duration.ofSeconds(1);
    try (Drivers drivers =
        Printing.drivers(new Limits(second, PATIENCE, PATIENCE, PATIENCE, PATIENCE))) {
      Connector connector;
      try (FakePrinter printer = new FakePrinter(connection -> FakePrinter.hang())) {
        connector = drivers.forAddress(printer.ipp());
        assertThat(inspect(connector)).isEqualTo(Report.NOTHING);
      }
      assertThatThrownBy(() -> inspect(connector)).isInstanceOf(PrinterAwayException.class);
    }
  }

  @Test
  void stepsDownToAVersionThatWorks() throws IOException {
    String model = success(field(0x41, "printer-make-and-model", "Old"));
    assertThat(
            reportOf(r -> r.version() > 0x100 ? reply(Status.clientErrorBadRequest) : model)
                .model())
        .isEqualTo("Old");
  }

  @Property(seed = "8011", tries = 400)
  void anyValuesMakeAReport(@ForAll("fields") List<String> fields) {
    IppReply reply = new IppReply();
    reply.read(
        Unpooled.wrappedBuffer(
            ("\2\0\0\0\0\0\0\1\4" + String.join("", fields)).getBytes(ISO_8859_1)));
    Vocabulary words = Vocabulary.of(reply.attributes());
    Report report = Description.report(reply.attributes(), words);
    assertThat(report.model() + report.health().message()).doesNotContainPattern("\\p{Cc}");
    assertThat(report.capabilities().trays()).isEqualTo(List.copyOf(words.trays().keySet()));
  }

  @Provide
  Arbitrary<List<String>> fields() {
    Arbitrary<String> names =
        Arbitraries.oneOf(Arbitraries.of(Description.ASKED), Arbitraries.just(""));
    Arbitrary<String> values = Arbitraries.strings().withCharRange('\0', '\377').ofMaxLength(10);
    Arbitrary<Integer> tags =
        Arbitraries.of(0x13, 0x21, 0x22, 0x30, 0x32, 0x34, 0x35, 0x37, 0x42, 0x44, 0x4A);
    return Combinators.combine(tags, names, values).as(IppScript::field).list().ofMaxSize(60);
  }

  private Report reportOf(String reply) throws IOException {
    return reportOf(request -> reply);
  }

  private Report reportOf(Function<Request, String> answer) throws IOException {
    try (Drivers drivers = new Drivers(List.of());
        FakePrinter printer = new FakePrinter(answering(requests, answer))) {
      return inspect(drivers.forAddress(printer.ipp()));
    }
  }
}
