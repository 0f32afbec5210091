package dev.platen.clients;

import static dev.platen.testing.TestSpool.soon;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.testing.Avahi;
import dev.platen.testing.Needs;
import dev.platen.testing.NetworkPair;
import dev.platen.testing.PlatenProcess;
import dev.platen.testing.SamplePdf;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real server in one network namespace, and Avahi's clients in another. */
class FindAndPrintIT {
  @Test
  void avahiFindsFiftyQueuesAndAJobIsPrintedToWhatIppfindFound(@TempDir Path folder)
      throws IOException {
    String ippfind = Needs.program("ippfind");
    Path pdf = Files.write(folder.resolve("essay.pdf"), SamplePdf.of(1, 1));
    Files.writeString(
        folder.resolve("site.yaml"),
        IntStream.range(1, 50)
            .mapToObj("  room-%d: {printers: [demo-folder]}\n"::formatted)
            .collect(joining("", "queues:\n", "")));
    try (NetworkPair network = new NetworkPair(folder);
        PlatenProcess platen = new PlatenProcess(folder).under(network.server.prefix())) {
      Avahi avahi = new Avahi(network.client);
      platen.start("--listen", NetworkPair.SERVER_ADDRESS);
      assertThat(platen.run("apply", "site.yaml").out()).contains("49 created");

      for (String type :
          List.of(
              "_universal._sub._ipp._tcp",
              "_print._sub._ipp._tcp",
              "_universal._sub._ipps._tcp",
              "_print._sub._ipps._tcp")) {
        soon().until(() -> avahi.resolve(type).size() == 50);
      }
      URI found =
          URI.create(
              soon()
                  .ignoreExceptionsInstanceOf(AssertionError.class)
                  .until(
                      () ->
                          network
                              .client
                              .run(ippfind, "_ipps._tcp,_print", "--literal-name", "room-7")
                              .strip(),
                      uri -> !uri.isEmpty()));
      // Not every machine can resolve .local by itself.
      String uri = found.toString().replace(found.getHost(), avahi.address(found.getHost()));
      network.client.run(
          Needs.program("ipptool"), "-t", "-f", pdf.toString(), uri, "print-job.test");

      File printed = platen.data().resolve("printed").toFile();
      soon().until(() -> String.join(" ", printed.list()).matches("[^ ]+[.]pdf"));
      assertThat(printed.listFiles()[0]).hasSameBinaryContentAs(pdf.toFile());
      assertThat(
              platen
                  .run("dns-zone", "--domain", "school.example", "--host", "print.school.example")
                  .out())
          .contains("rp=ipp/print/room-49");

      avahi.publish(
          "Old Laser",
          "_pdl-datastream._tcp",
          9100,
          "ty=Laser 4",
          "pdl=application/vnd.hp-PCL",
          "Color=F");
      Files.writeString(folder.resolve("found.yaml"), platen.run("discover").out());
      assertThat(folder.resolve("found.yaml"))
          .content()
          .contains(
              "old-laser:", "socket://" + NetworkPair.CLIENT_ADDRESS + ":9100", "formats: [pcl5]");
      assertThat(platen.run("apply", "found.yaml", "--dry-run").out())
          .contains("created printer old-laser");

      assertThat(platen.terminate().status()).isZero();
      soon().until(() -> avahi.names("_ipp._tcp").isEmpty());
    }
  }
}
