package dev.platen.drivers.lpd;

import static dev.platen.drivers.Printing.PATIENCE;
import static dev.platen.drivers.Printing.device;
import static dev.platen.drivers.Printing.large;
import static dev.platen.drivers.Printing.named;
import static dev.platen.drivers.Printing.pdf;
import static dev.platen.drivers.Printing.send;
import static dev.platen.spool.pages.PrintOptions.NONE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.platen.drivers.Drivers;
import dev.platen.drivers.FakePrinter;
import dev.platen.drivers.Printing;
import dev.platen.drivers.sending.Limits;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Outcome.Delivered;
import dev.platen.spool.connector.Outcome.InDoubt;
import dev.platen.spool.connector.Outcome.NotTaken;
import dev.platen.spool.connector.Outcome.Rejected;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.device.Device;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.testing.Needs;
import dev.platen.testing.PrivateCups;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LpdConnectorTest {
  private static final int HANG_UP = -1;
  private static final int SILENCE = -2;

  @AutoClose static final Drivers DRIVERS = new Drivers(List.of());
  @TempDir Path spool;

  /** Each command line and each file, as the daemon read them. */
  private final List<String> heard = new CopyOnWriteArrayList<>();

  private final List<Integer> sourcePorts = new CopyOnWriteArrayList<>();

  @Test
  void sendsTheControlFileAndThenTheDataWithTheirTrueSizes() throws IOException {
    PrintOptions grey = NONE.withGrayscale(true);
    assertThat(print(DRIVERS, pdf(spool, grey.withCopies(2)), daemon(-1, 0)))
        .isEqualTo(new Delivered(grey));
    String data = heard.get(3).replaceFirst(".* ", "");
    assertThat(data).matches("dfA\\d{3}platen");
    assertThat(heard.get(0)).isEqualTo("\2lp");
    assertThat(heard.get(1)).endsWith(data.replace("df", "cf"));
    assertThat(heard.get(2))
        .isEqualTo("Hplaten\nPalice\nJReport\nl%s\nU%s\nNReport\n\0", data, data);
    assertThat(heard.get(4)).containsSubsequence("GRAYSCALE", Printing.PDF).endsWith("12345X\0");
  }

  @Test
  void sendsTheDataFirstWhereThatIsAQuirk() throws IOException {
    assertThat(print(DRIVERS, pdf(spool, NONE), daemon(-1, 0), "lpd-data-first=true"))
        .isEqualTo(new Delivered(NONE));
    assertThat(heard.get(2)).isEqualTo(Printing.PDF + "\0");
    assertThat(heard.get(4)).startsWith("Hplaten");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void connectsFromAReservedPortThatIsFreeJobAfterJob() throws IOException {
    Needs.that("root".equals(System.getProperty("user.name")), "low ports need root");
    try (ServerSocket taken = new ServerSocket();
        FakePrinter printer = new FakePrinter(daemon(-1, 0))) {
      taken.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 725));
      Device device = device(printer.at("lpd", "/lp"), "lpd-reserved-port=true");
      for (int job = 0; job < 25; job++) {
        assertThat(send(DRIVERS.forDevice(device), pdf(spool, NONE))).isInstanceOf(Delivered.class);
      }
    }
    assertThat(sourcePorts).hasSize(25).allMatch(port -> port >= 721 && port <= 731 && port != 725);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 0, 1, NotTaken",
    "false, 0, -1, NotTaken",
    "false, 0, -2, NotTaken",
    "false, 2, 1, NotTaken",
    "false, 3, 2, NotTaken",
    "false, 3, -1, NotTaken",
    "false, 3, 3, Rejected",
    "false, 4, 1, InDoubt",
    "false, 4, -1, InDoubt",
    "false, 4, -2, InDoubt",
    "true, 1, 2, NotTaken",
    "true, 2, 1, InDoubt",
    "true, 3, -1, InDoubt",
    "true, 4, 1, InDoubt"
  })
  void isNotTakenOnlyIfItFailsBeforeTheData(boolean dataFirst, int step, int answer, String outcome)
      throws IOException {
    try (Drivers drivers = answer == SILENCE ? patientForASecond() : new Drivers(List.of())) {
      assertThat(
              print(drivers, pdf(spool, NONE), daemon(step, answer), "lpd-data-first=" + dataFirst))
          .asString()
          .startsWith(outcome);
    }
    assertThat(heard).hasSize(step + 1);
  }

  @Test
  void goAheadsGivenInAdvanceDoNotCoverABrokenUpload() throws IOException {
    FakePrinter.Script eager =
        connection -> {
          connection.getInputStream().read();
          connection.getOutputStream().write(new byte[5]);
          connection.getInputStream().readNBytes(10_000);
        };
    assertThat(print(DRIVERS, large(spool), eager)).isInstanceOf(InDoubt.class);
  }

  @Test
  void anEmptyDocumentIsRejected() throws IOException {
    assertThat(print(DRIVERS, Printing.parcel(spool, "", DocumentFormat.TEXT, NONE), daemon(-1, 0)))
        .isInstanceOf(Rejected.class);
  }

  @Property(seed = "515", tries = 200)
  void namesStayText(@ForAll String name) {
    Analysis any = Printing.counted(DocumentFormat.PDF, false, false);
    Parcel parcel =
        new Parcel(1, 1, "a\nMroot\0" + name, name + "\r\nU/x", Path.of(""), 0, any, NONE);
    assertThat(new String(ControlFile.of(parcel).text().getBytes(UTF_8), ISO_8859_1))
        .matches("H\\w+\nP[^\\x00-\\x1F]{1,31}\nJ([^\\x00-\\x1F]{1,99})\nl\\w+\nU\\w+\nN\\1\n");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void printsThroughCupsLpd(boolean dataFirst) throws Exception {
    try (PrivateCups cups = new PrivateCups(PrivateCups.Queue.stopped("lp"))) {
      ProcessBuilder daemon = cups.command("/usr/lib/cups/daemon/cups-lpd", "-n");
      Parcel parcel = named(Printing.padded(pdf(spool, NONE), 1_000_001), "alice", "Year\nend");
      try (FakePrinter inetd = new FakePrinter(connection -> serve(connection, daemon.start()))) {
        Device lp = device(inetd.at("lpd", "/lp"), "lpd-data-first=" + dataFirst);
        assertThat(send(DRIVERS.forDevice(lp), parcel)).isEqualTo(new Delivered(NONE));
        assertThat(send(DRIVERS.forAddress(inetd.at("lpd", "/none")), parcel))
            .isInstanceOf(NotTaken.class);
      }
      assertThat(Files.mismatch(cups.document(1), parcel.file())).isEqualTo(-1);
      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(cups.attributes(1)).content(ISO_8859_1).contains("alice", "Year end"));
    }
  }

  /** Joins a connection to a program's input and output, as inetd does. */
  private static void serve(Socket connection, Process program) throws IOException {
    Thread input =
        new Thread(
            () -> {
              try (OutputStream to = program.getOutputStream()) {
                byte[] chunk = new byte[8192];
                for (int count; (count = connection.getInputStream().read(chunk)) > 0; to.flush()) {
                  to.write(chunk, 0, count);
                }
              } catch (IOException ended) {
                // The program has refused the job and left.
              }
            });
    input.start();
    try {
      program.getInputStream().transferTo(connection.getOutputStream());
    } finally {
      program.destroyForcibly();
    }
  }

  /** Agrees to every step but {@code failing}. */
  private FakePrinter.Script daemon(int failing, int answer) {
    return connection -> {
      sourcePorts.add(connection.getPort());
      InputStream in = connection.getInputStream();
      for (int step = 0; step < 5; step++) {
        boolean file = step == 2 || step == 4;
        heard.add(file ? fileAnnouncedBy(heard.get(heard.size() - 1), in) : line(in));
        if (step == failing && answer == HANG_UP) {
          return;
        }
        if (step != failing || answer != SILENCE) {
          connection.getOutputStream().write(step == failing ? answer : 0);
        }
      }
      in.readAllBytes();
    };
  }

  private static String fileAnnouncedBy(String line, InputStream in) throws IOException {
    int size = Integer.parseInt(line.substring(1, line.indexOf(' ')));
    return new String(in.readNBytes(size + 1), ISO_8859_1);
  }

  private static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException();
      }
      line.append((char) next);
    }
    return line.toString();
  }

  private static Drivers patientForASecond() {
    Duration second = Duration.ofSeconds(1);
    return Printing.drivers(new Limits(PATIENCE, PATIENCE, second, second, PATIENCE));
  }

  private Outcome print(Drivers drivers, Parcel parcel, FakePrinter.Script script, String... quirks)
      throws IOException {
    try (FakePrinter printer = new FakePrinter(script)) {
      return send(drivers.forDevice(device(printer.at("lpd", "/lp"), quirks)), parcel);
    }
  }
}
