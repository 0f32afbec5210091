package dev.platen.drivers;

import static dev.platen.drivers.Printing.PATIENCE;
import static dev.platen.drivers.Printing.named;
import static dev.platen.drivers.Printing.pdf;
import static dev.platen.drivers.Printing.send;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import dev.platen.testing.Needs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prints to a private cupsd on loopback, whose queues are stopped so that they keep their jobs. */
class CupsTest {
  @AutoClose static final Drivers DRIVERS = new Drivers(List.of());
  @TempDir static Path home;
  private static Process cupsd;
  private static int port;

  @BeforeAll
  static void startCups() throws IOException {
    String program = Needs.program("cupsd");
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.createDirectories(home.resolve("spool/tmp"));
    write(
        "cups-files.conf",
        """
        ServerRoot HOME
        ServerKeychain HOME
        RequestRoot HOME/spool
        TempDir HOME/spool/tmp
        CacheDir HOME/cache
        StateDir HOME/state
        Printcap HOME/printcap
        AccessLog HOME/access_log
        ErrorLog HOME/error_log
        PageLog HOME/page_log
        """);
    write("cupsd.conf", "Listen 127.0.0.1:" + port + "\nBrowsing No\nDirtyCleanInterval 0\n");
    write("printers.conf", queue("open", "Yes") + queue("shut", "No"));
    cupsd =
        new ProcessBuilder(
                program, "-f", "-c", home + "/cupsd.conf", "-s", home + "/cups-files.conf")
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("output").toFile())
            .start();
    await()
        .atMost(PATIENCE)
        .ignoreExceptions()
        .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
  }

  @AfterAll
  static void stopCups() throws InterruptedException {
    if (cupsd != null) {
      cupsd.destroyForcibly().waitFor();
    }
  }

  @Test
  void cupsGetsTheDocumentAndItsOptions() throws IOException {
    PrintOptions options = new PrintOptions(2, Sides.TWO_SIDED_SHORT_EDGE, true, PageSize.A4);
    Parcel parcel = named(pdf(home, options), "alice", "Year\tend");
    assertThat(print("open", parcel)).isEqualTo(new Outcome.Delivered(options));
    assertThat(home.resolve("spool/d00001-001")).hasSameBinaryContentAs(parcel.file());
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(home.resolve("spool/c00001"))
                    .content(ISO_8859_1)
                    .contains("alice", "Year end", "short-edge", "monochrome", "iso_a4"));
  }

  @Test
  void aQueueThatIsNotAcceptingHasNotTakenTheJob() throws IOException {
    assertThat(print("shut", pdf(home, PrintOptions.NONE))).isInstanceOf(Outcome.NotTaken.class);
  }

  @Test
  void aQueueThatDoesNotExistRejectsIt() throws IOException {
    assertThat(print("none", pdf(home, PrintOptions.NONE))).isInstanceOf(Outcome.Rejected.class);
  }

  private static Outcome print(String queue, Parcel parcel) {
    return send(
        DRIVERS.forAddress(URI.create("ipp://127.0.0.1:" + port + "/printers/" + queue)), parcel);
  }

  private static String queue(String name, String accepting) {
    return "<Printer %s>\nDeviceURI file:///dev/null\nState Stopped\nAccepting %s\n</Printer>\n"
        .formatted(name, accepting);
  }

  private static void write(String name, String text) throws IOException {
    Files.writeString(home.resolve(name), text.replace("HOME", home.toString()));
  }
}
