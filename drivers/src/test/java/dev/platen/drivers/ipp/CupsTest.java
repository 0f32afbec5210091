package dev.platen.drivers.ipp;

import static dev.platen.drivers.Printing.PATIENCE;
import static dev.platen.drivers.Printing.can;
import static dev.platen.drivers.Printing.follow;
import static dev.platen.drivers.Printing.inspect;
import static dev.platen.drivers.Printing.named;
import static dev.platen.drivers.Printing.pdf;
import static dev.platen.drivers.Printing.send;
import static dev.platen.spool.pages.PrintOptions.NONE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.platen.drivers.Drivers;
import dev.platen.drivers.Printing;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Fate;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Outcome.Delivered;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Capabilities.Arranging;
import dev.platen.spool.device.Health;
import dev.platen.spool.device.Report;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.PrintOptions.Quality;
import dev.platen.spool.pages.Sides;
import dev.platen.testing.PrivateCups;
import dev.platen.testing.PrivateCups.Queue;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

/** Prints to a real cupsd. */
class CupsTest {
  @AutoClose static final Drivers DRIVERS = new Drivers(List.of());
  @AutoClose static PrivateCups cups;
  @TempDir Path spool;

  @BeforeAll
  static void startCups() throws IOException {
    cups = new PrivateCups(Queue.printing("raw"), Queue.stopped("paused"), Queue.refusing("shut"));
  }

  @Test
  void cupsGetsTheDocumentAndItsOptions() throws IOException {
    PrintOptions options =
        new PrintOptions(2, Sides.TWO_SIDED_SHORT_EDGE, true, PageSize.A4)
            .withTray("tray-2")
            .withQuality(Quality.HIGH)
            .withLayout(Layout.NONE.withRanges(List.of(new Layout.Range(1, 2))));
    Parcel parcel = named(pdf(spool, options), "alice", "Year\tend");
    Delivered delivered = (Delivered) send(queue("paused"), parcel);
    assertThat(delivered.applied()).isEqualTo(options);
    int job = Integer.parseInt(delivered.receipt());
    assertThat(cups.document(job)).hasSameBinaryContentAs(parcel.file());
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(cups.attributes(job))
                    .content(ISO_8859_1)
                    .contains(
                        "alice", "Year end", "short-edge", "monochrome", "tray-2", "page-ranges"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ipp", "ipps"})
  void followsAJobToItsEnd(String scheme) throws IOException {
    Connector raw =
        DRIVERS.forAddress(URI.create(scheme + "://" + cups.server() + "/printers/raw"));
    Parcel parcel = Printing.padded(pdf(spool, NONE), 3_000_001);
    String receipt = ((Delivered) send(raw, parcel)).receipt();
    assertThat(follow(raw, receipt, parcel, Mono.never())).isEqualTo(new Fate.Printed());
    assertThat(Files.mismatch(cups.document(Integer.parseInt(receipt)), parcel.file()))
        .isEqualTo(-1);
  }

  @Test
  void passesACancelOn() throws IOException {
    Parcel parcel = pdf(spool, NONE);
    String receipt = ((Delivered) send(queue("paused"), parcel)).receipt();
    assertThat(follow(queue("paused"), receipt, parcel, Mono.empty()))
        .isInstanceOfSatisfying(Fate.Stopped.class, fate -> assertThat(fate.canceled()).isTrue());
  }

  @Test
  void aRawQueueTakesAnythingAndArrangesNothing() throws IOException {
    Report report = inspect(queue("raw"));
    assertThat(
            queue("raw")
                .honoured(pdf(spool, NONE).document(), NONE.withGrayscale(true))
                .grayscale())
        .isFalse();
    assertThat(report.model()).isNotEmpty();
    assertThat(report.capabilities()).isEqualTo(Capabilities.UNKNOWN);
    assertThat(report.health()).isEqualTo(Health.FINE);
  }

  @Test
  void aQueueWithADriverSaysWhatItCanDo() throws Exception {
    Path ppd =
        Files.writeString(
            spool.resolve("laser.ppd"),
            """
            *PPD-Adobe: "4.3"
            *NickName: "Test Laser"
            *ColorDevice: False
            *Throughput: "24"
            *OpenUI *PageSize: PickOne
            *DefaultPageSize: A4
            *PageSize Letter: ""
            *PageSize A4: ""
            *CloseUI: *PageSize
            *PaperDimension Letter: "612 792"
            *PaperDimension A4: "595 842"
            """);
    cups.run("lpadmin", "-p", "laser", "-E", "-v", "file:///dev/null", "-P", ppd.toString());
    Capabilities can = inspect(queue("laser")).capabilities();
    assertThat(can.formats()).contains(DocumentFormat.POSTSCRIPT);
    assertThat(can.color()).isFalse();
    assertThat(can.pagesPerMinute()).isEqualTo(24);
    assertThat(can.media()).containsExactlyInAnyOrder(PageSize.A4, PageSize.LETTER);
    assertThat(can.arranges()).containsExactly(Arranging.values());
  }

  @Test
  void aQueueThatIsPausedOrNotAcceptingIsStopped() {
    assertThat(inspect(queue("paused")).health().stopped()).isTrue();
    assertThat(inspect(queue("shut")).health().stopped()).isTrue();
  }

  @Test
  void aQueueThatIsNotAcceptingHasNotTakenTheJob() throws IOException {
    assertThat(send(queue("shut"), pdf(spool, NONE))).isInstanceOf(Outcome.NotTaken.class);
  }

  @Test
  void aQueueThatDoesNotExistRejectsIt() throws IOException {
    assertThat(send(queue("none"), pdf(spool, NONE))).isInstanceOf(Outcome.Rejected.class);
  }

  private static Connector queue(String name) {
    return DRIVERS.forAddress(cups.uri(name));
  }
}
