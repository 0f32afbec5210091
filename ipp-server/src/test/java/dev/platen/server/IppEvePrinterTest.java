package dev.platen.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.drivers.Drivers;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Fate;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.connector.PrinterAwayException;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Device;
import dev.platen.spool.device.Quirks;
import dev.platen.spool.device.Report;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import dev.platen.testing.Avahi;
import dev.platen.testing.Needs;
import dev.platen.testing.NetworkPair;
import dev.platen.testing.TestSpool;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Mono;

/** The IPP connector against the PWG's sample printer, which needs an Avahi and so a namespace. */
class IppEvePrinterTest {
  private static final String PDF = "%PDF-1.7\n%%EOF\n";
  private static final PrintOptions OPTIONS =
      new PrintOptions(2, Sides.TWO_SIDED_LONG_EDGE, true, PageSize.A4)
          .withTray("main")
          .withQuality(PrintOptions.Quality.HIGH)
          .withLayout(Layout.NONE.withRanges(List.of(new Layout.Range(1, 2))));

  /**
   * Stands for the print engine: notes the options, and fails or dawdles as the job's name says.
   */
  private static final String ENGINE =
      """
      #!/bin/sh
      env > "$IPP_JOB_NAME.options"
      cp "$1" "$IPP_JOB_NAME.printed"
      case $IPP_JOB_NAME in fails) exit 1;; slow) sleep 3;; esac
      """;

  @Test
  void describesItselfPrintsAndIsFollowedAndCancelled(@TempDir Path folder) throws IOException {
    String program = Needs.program("ippeveprinter");
    try (NetworkPair network = new NetworkPair(folder)) {
      new Avahi(network.client);
      Path home = network.client.folder();
      Path engine = Files.writeString(home.resolve("engine"), ENGINE);
      Files.setPosixFilePermissions(engine, PosixFilePermissions.fromString("rwx------"));
      network.client.start(
          program,
          "-p",
          "8631",
          "-2",
          "-s",
          "20,10",
          "-M",
          "Acme",
          "-m",
          "Eve",
          "-d",
          home.toString(),
          "-K",
          home.toString(),
          "-c",
          engine.toString(),
          "-f",
          "application/pdf,image/pwg-raster",
          "Eve");
      network.server.run(
          Path.of(System.getProperty("java.home"), "bin", "java").toString(),
          "-XX:TieredStopAtLevel=1",
          "-cp",
          System.getProperty("java.class.path"),
          Client.class.getName());
      for (String scheme : List.of("ipp", "ipps")) {
        assertThat(home.resolve(scheme + ".printed")).hasContent(PDF);
        assertThat(home.resolve(scheme + ".options"))
            .content()
            .contains(
                "IPP_COPIES=2",
                "two-sided-long-edge",
                "monochrome",
                "media-source=main",
                "IPP_PAGE_RANGES=1-2");
      }
    }
  }

  /** Runs at the other end of the cable. */
  static final class Client {
    private Client() {}

    public static void main(String[] arguments) throws IOException {
      try (Drivers drivers = new Drivers(List.of())) {
        for (String scheme : List.of("ipp", "ipps")) {
          URI uri = URI.create(scheme + "://" + NetworkPair.CLIENT_ADDRESS + ":8631/ipp/print");
          Report report =
              TestSpool.soon()
                  .ignoreException(PrinterAwayException.class)
                  .until(() -> drivers.forAddress(uri).inspect().block(), any -> true);
          check(report);
          Connector eve =
              drivers.forDevice(new Device("eve", uri, Quirks.NONE, report.capabilities()));
          assertThat(print(eve, scheme, Mono.never())).isEqualTo(new Fate.Printed());
          assertThat(print(eve, "fails", Mono.never()))
              .asString()
              .startsWith("Stopped[canceled=false");
          if (scheme.equals("ipps")) {
            assertThat(print(eve, "slow", Mono.empty()))
                .asString()
                .startsWith("Stopped[canceled=true");
          }
        }
      }
    }

    private static void check(Report report) {
      Capabilities can = report.capabilities();
      assertThat(report.model()).isEqualTo("Acme Eve");
      assertThat(can.formats()).contains(DocumentFormat.PDF, DocumentFormat.PWG_RASTER);
      assertThat(can.takes(DocumentFormat.PCL5)).isFalse();
      assertThat(List.of(can.color(), can.duplex())).containsOnly(true);
      assertThat(can.media()).contains(PageSize.A4, PageSize.LETTER);
      assertThat(can.trays()).contains("auto", "main");
      assertThat(can.resolutions()).contains(300, 600);
      assertThat(can.pagesPerMinute()).isEqualTo(20);
      assertThat(report.health().stopped()).isFalse();
      assertThat(report.health().supplies()).hasSize(5).allMatch(each -> each.percent() >= 0);
    }

    private static Fate print(Connector eve, String name, Mono<Void> cancel) throws IOException {
      Analysis document = new Analysis.Uncountable(DocumentFormat.PDF, "it has no pages");
      Path file = Files.writeString(Path.of(name + ".pdf"), PDF);
      Parcel parcel =
          new Parcel(
              1, 1, "alice", name, file, PDF.length(), document, eve.honoured(document, OPTIONS));
      Link link = eve.connect().block();
      Outcome outcome = link.send(parcel, Mono.never()).block();
      link.close();
      assertThat(outcome).isInstanceOf(Outcome.Delivered.class);
      Outcome.Delivered delivered = (Outcome.Delivered) outcome;
      assertThat(delivered.applied()).isEqualTo(OPTIONS);
      return eve.follow(delivered.receipt(), parcel, cancel).block();
    }
  }
}
