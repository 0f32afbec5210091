package dev.platen.ipp;

import static dev.platen.ipp.wire.Values.collection;
import static dev.platen.ipp.wire.Values.one;
import static dev.platen.testing.TestSpool.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeCollection;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.Given;
import dev.platen.ipp.wire.Values;
import dev.platen.spool.cost.Tariff;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Quirks;
import dev.platen.spool.job.Stage;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.site.Listing;
import dev.platen.spool.site.PrinterSettings;
import dev.platen.testing.Ipp;
import dev.platen.testing.IppConnection;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** What phones, Windows, ChromeOS and CUPS are known to ask of a printer. */
class ClientHabitsTest extends IppFixture {
  private static final int CUPS_GET_DEFAULT = 0x4001;
  private static final int CUPS_GET_PRINTERS = 0x4002;

  @Test
  void iosFindsUrfWithDuplexAndASourceForEachReadySize() {
    Given queue = attributes(HALL, "all");

    assertThat(queue.strings("document-format-supported"))
        .contains("application/pdf", "image/urf", "image/pwg-raster", "image/jpeg");
    assertThat(queue.strings("urf-supported")).contains("DM1", "SRGB24", "W8", "RS300-600");
    List<String> sources =
        members(queue, "media-col-ready").stream()
            .map(ready -> ready.string("media-source").orElseThrow())
            .toList();
    assertThat(sources)
        .hasSize(2)
        .doesNotHaveDuplicates()
        .isSubsetOf(queue.strings("media-source-supported"));
  }

  @Test
  void aSizeChosenFromTheReadyListComesBackAsASizeAndNeverAsATray() {
    Object letter =
        attributes(HALL, "media-col-ready").find("media-col-ready").orElseThrow().get(1);
    Object sideways =
        collection(
            one("media-size", collection(one("x-dimension", 29704), one("y-dimension", 20990))));

    PrintOptions fromList = options(print("alice", text(1)).job("media-col", letter));

    assertThat(fromList.media()).isEqualTo(PageSize.LETTER);
    assertThat(fromList.tray()).isNull();
    assertThat(options(print("alice", text(1)).job("media-col", sideways)).media())
        .isEqualTo(PageSize.A4);
    assertThat(options(print("alice", text(1)).job("media", "Letter")).media())
        .isEqualTo(PageSize.LETTER);
  }

  @Test
  void aQueueOffersAndTakesOnlyWhatItsPrinterCanDo() {
    PageSize a5 = PageSize.called("a5").orElseThrow();
    Capabilities plain =
        new Capabilities(
            List.of(),
            false,
            false,
            List.of(a5),
            List.of("manual"),
            List.of(600),
            0,
            null,
            List.of());
    test.printer("hall-1", new PrinterSettings(plain, Quirks.NONE, Tariff.FREE));

    Given queue = attributes(HALL, "all");

    assertThat(queue.flag("color-supported")).hasValue(false);
    assertThat(queue.find("pages-per-minute-color")).isEmpty();
    assertThat(queue.strings("urf-supported")).contains("RS600").doesNotContain("DM1", "SRGB24");
    assertThat(queue.strings("sides-supported")).containsExactly("one-sided");
    assertThat(queue.strings("media-supported")).containsExactly(a5.pwgName());
    assertThat(
            ask(print("alice", text(1))
                    .job("sides", "two-sided-long-edge")
                    .job("print-color-mode", "color")
                    .job("media", "iso_a4_210x297mm"))
                .unsupported())
        .containsExactly("sides", "print-color-mode", "media");
    assertThat(
            options(
                    print("alice", text(1))
                        .job("media-col", collection(one("media-source", "manual"))))
                .tray())
        .isEqualTo("manual");
  }

  @Test
  void aQueueWithItsOwnFormatsRefusesOthersByTheirBytes() {
    Capabilities pdfOnly =
        new Capabilities(
            List.of(DocumentFormat.PDF),
            null,
            null,
            List.of(),
            List.of(),
            List.of(),
            0,
            null,
            List.of());
    test.queue("hall", hall.settings().with(pdfOnly), "hall-1");

    assertThat(attributes(HALL, "all").find("urf-supported")).isEmpty();
    assertThat(
            ask(print("alice", text(1)))
                .expect(Status.clientErrorDocumentFormatNotSupported)
                .message())
        .contains("only pdf");
  }

  @Test
  void everyOfferedChoiceIsTakenWithFidelity() {
    Given queue = attributes(HALL, "job-template");
    int tried = 0;
    try (IppConnection connection = connect()) {
      for (String name : TemplateOffer.SETTABLE) {
        if (!List.of(
                "copies", "job-account-id", "job-name", "job-priority", "media-col", "page-ranges")
            .contains(name)) {
          for (Object value : queue.find(name + "-supported").orElseThrow()) {
            connection
                .ask(
                    Ipp.request(Operation.validateJob, HALL)
                        .with("ipp-attribute-fidelity", true)
                        .job(name, value)
                        .bytes())
                .ok();
            tried++;
          }
        }
      }
    }
    assertThat(tried).isGreaterThan(30);
  }

  @Test
  void androidFindsTheDefaultQueueAtEachPathThatItProbes() {
    for (String path : List.of("/ipp/print", "/ipp/printer", "/ipp", "/")) {
      assertThat(attributes(path, "printer-name").string("printer-name")).hasValue("hall");
    }
    test.queue("annex", hall.settings(), "hall-1");
    ask(Ipp.request(Operation.getPrinterAttributes, "/ipp/print"))
        .expect(Status.clientErrorNotFound);
    ask(Ipp.request(CUPS_GET_DEFAULT)).expect(Status.clientErrorNotFound);

    test.queue("annex", hall.settings().with(new Listing("", "", true, true)), "hall-1");

    assertThat(attributes("/ipp/print", "printer-name").string("printer-name")).hasValue("annex");
    assertThat(ask(Ipp.request(CUPS_GET_DEFAULT)).ok().printer().string("printer-name"))
        .hasValue("annex");
  }

  @Test
  void chromeOsListsQueuesWithoutCredentialsAndSetsEachUpAtItsOwnPath() {
    test.queue(
        "büro", hall.settings().with(new Listing("Second floor", "", true, false)), "hall-1");
    test.queue("hidden", hall.settings().with(new Listing("", "", false, false)), "hall-1");

    List<String> names =
        ask(Ipp.request(CUPS_GET_PRINTERS)).ok().groups(Tag.printerAttributes).stream()
            .map(each -> each.string("printer-name").orElseThrow())
            .toList();

    assertThat(names).containsExactly("büro", "hall");
    Given queue = attributes("/printers/b%C3%BCro", "all");
    assertThat(queue.strings("ipp-features-supported")).contains("ipp-everywhere");
    assertThat(queue.strings("ipp-versions-supported")).contains("2.0");
    assertThat(queue.find("oauth-authorization-server-uri")).isEmpty();
    assertThat(queue.uri("printer-uri-supported").orElseThrow().getRawPath())
        .isEqualTo("/ipp/print/b%C3%BCro");
  }

  @Test
  void windowsGetsWhatItsSetUpAsksForAndNoClaimToACertificate() {
    Given queue =
        attributes(
            HALL,
            "printer-device-id",
            "printer-firmware-name",
            "document-format-preferred",
            "media-default",
            "printer-uuid",
            "mopria-certified",
            "mopria_certified");

    assertThat(queue.all()).hasSize(5);
    assertThat(queue.uri("printer-uuid")).hasValue(URI.create("urn:uuid:" + hall.uuid()));
  }

  @Test
  void everyKeywordIsOneThatCupsAccepts() {
    for (Attribute<?> attribute : attributes(HALL, "all", "media-col-database").all()) {
      assertThat(attribute.stream().filter(String.class::isInstance).map(String.class::cast))
          .as(attribute.getName())
          .allMatch(
              keyword -> keyword.matches("[A-Za-z0-9._-]{1,255}") && !keyword.matches("\\d+"));
    }
    assertThat(attributes(HALL, "all").find("media-col-database")).isEmpty();
  }

  @Test
  void theIconsAndThePageThatAttributesLinkToAreThere() throws IOException {
    Given queue = attributes(HALL, "all");
    List<String> icons = queue.find("printer-icons").orElseThrow().strings();

    for (int i = 0; i < icons.size(); i++) {
      assertThat(ImageIO.read(new ByteArrayInputStream(get(URI.create(icons.get(i))))).getWidth())
          .isEqualTo(List.of(48, 128, 512).get(i));
    }
    assertThat(get(queue.uri("printer-more-info").orElseThrow()))
        .asString(UTF_8)
        .contains("0.05 a side, 0.20 in colour");
    ask(Ipp.request(Operation.identifyPrinter, HALL).with("message", Values.text("Here"))).ok();
    assertThat(
            ask(Ipp.request(Operation.identifyPrinter, HALL).with("identify-actions", "sound"))
                .unsupported())
        .containsExactly("identify-actions");
  }

  private byte[] get(URI page) {
    try (IppConnection connection = connect()) {
      return connection
          .write("GET " + page.getRawPath() + " HTTP/1.1\r\nHost: localhost\r\n\r\n")
          .read()
          .body;
    }
  }

  private PrintOptions options(Ipp request) {
    return test.awaitStage(ask(request).ok().jobId(), Stage.COMPLETED).ticket().options();
  }

  private Given attributes(String path, Object... names) {
    return ask(Ipp.request(Operation.getPrinterAttributes, path)
            .with("requested-attributes", names))
        .ok()
        .printer();
  }

  private static List<Given> members(Given group, String name) {
    return group.find(name).orElseThrow().stream()
        .map(each -> new Given(((AttributeCollection) each).getAttributes()))
        .toList();
  }
}
