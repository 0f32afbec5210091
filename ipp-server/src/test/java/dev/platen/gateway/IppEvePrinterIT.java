package dev.platen.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.testing.Avahi;
import dev.platen.testing.Namespace;
import dev.platen.testing.Needs;
import dev.platen.testing.NetworkPair;
import dev.platen.testing.SamplePdf;
import dev.platen.testing.TestPostgres;
import dev.platen.testing.TestSpool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The PWG's sample printer needs an Avahi, so it and a server of its own get a private network. */
class IppEvePrinterIT {
  private static final String SERVER = "127.0.0.1:8631";
  private static final String QUEUE = "ipp://" + SERVER + "/ipp/print/eve";

  /** Stands for the print engine, and keeps the job until the test lets it go. */
  private static final String ENGINE =
      """
      #!/bin/sh
      env > options
      cp "$1" printed
      until [ -e finish ]; do sleep 0.05; done
      """;

  private static final String SITE =
      """
      printers: {eve: {uri: "ipp://%s:8631/ipp/print"}}
      queues: {eve: {printers: [eve], %s}}
      """
          .formatted(NetworkPair.CLIENT_ADDRESS, Gateway.PRICE);

  @Test
  void itsCapabilitiesBecomeTheQueuesAndAJobIsConvertedAndFollowedToItsEnd(@TempDir Path folder)
      throws IOException {
    String ipptool = Needs.program("ipptool");
    String lp = Needs.program("lp");
    try (NetworkPair network = new NetworkPair(folder)) {
      Namespace server = network.server;
      Path printer = network.client.folder();
      startPrinter(network.client);
      startServer(server);

      TestSpool.soon()
          .untilAsserted(
              () ->
                  assertThat(server.run(ipptool, "-tv", QUEUE, "get-printer-attributes.test"))
                      .contains(
                          "color-supported (boolean) = false",
                          "pages-per-minute (integer) = 17",
                          "two-sided-long-edge",
                          "na_legal_8.5x14in",
                          "by-pass-tray"));

      Files.write(server.folder().resolve("essay.pdf"), SamplePdf.of(2, 1));
      server.run(lp, "-h", SERVER, "-d", "eve", "-o", "sides=two-sided-long-edge", "essay.pdf");
      awaitJob(
          server,
          "job-state (enum) = processing",
          "job-printing",
          "output-device-assigned (nameWithoutLanguage) = eve");
      Files.createFile(printer.resolve("finish"));
      awaitJob(
          server,
          "job-state (enum) = completed",
          "job-completed-successfully",
          "job-media-sheets-completed (integer) = 2");

      assertThat(printer.resolve("options"))
          .content()
          .contains("CONTENT_TYPE=image/pwg-raster", "IPP_SIDES=two-sided-long-edge");
      assertThat(server.run(platen(), "analyze", "--json", printer.resolve("printed").toString()))
          .contains("\"pages\":3", "\"colorPages\":0", "\"duplex\":true");
    }
  }

  private static void startPrinter(Namespace namespace) throws IOException {
    String program = Needs.program("ippeveprinter");
    new Avahi(namespace);
    Path engine = Files.writeString(namespace.folder().resolve("engine"), ENGINE);
    Files.setPosixFilePermissions(engine, PosixFilePermissions.fromString("rwx------"));
    namespace.start(
        "sh",
        "-c",
        "exec \"$0\" -p 8631 -2 -s 17 -d . -K . -c ./engine -f image/pwg-raster Eve",
        program);
  }

  private static void startServer(Namespace namespace) throws IOException {
    Namespace.Program server =
        namespace.start(
            platen(),
            "serve",
            "--data",
            "data",
            "--port",
            "8631",
            "--database",
            TestPostgres.urlOf(TestPostgres.newDatabase()));
    TestSpool.soon()
        .atMost(Duration.ofMinutes(2))
        .until(() -> server.output().contains(" print -q ") || !server.process().isAlive());
    server.await(" print -q ");
    Files.writeString(namespace.folder().resolve("site.yaml"), SITE);
    namespace.run(platen(), "apply", "site.yaml", "--data", "data");
  }

  private static void awaitJob(Namespace server, String... attributes) {
    TestSpool.soon()
        .untilAsserted(
            () ->
                assertThat(server.run("ipptool", "-tv", QUEUE + "/1", "get-job-attributes.test"))
                    .contains(attributes));
  }

  private static String platen() {
    return Needs.project().resolve("platen").toString();
  }
}
