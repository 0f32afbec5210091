package dev.platen.drivers.socket;

import static dev.platen.drivers.Printing.PATIENCE;
import static dev.platen.drivers.Printing.PDF;
import static dev.platen.drivers.Printing.large;
import static dev.platen.drivers.Printing.pdf;
import static dev.platen.drivers.Printing.send;
import static dev.platen.spool.pages.PrintOptions.NONE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.platen.drivers.Drivers;
import dev.platen.drivers.FakePrinter;
import dev.platen.drivers.Printing;
import dev.platen.drivers.sending.Reasons;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Outcome.Delivered;
import dev.platen.spool.connector.Outcome.InDoubt;
import dev.platen.spool.connector.Outcome.NotTaken;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.connector.PrinterAwayException;
import dev.platen.spool.device.Device;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class SocketConnectorTest {
  @AutoClose static final Drivers DRIVERS = new Drivers(List.of());
  @AutoClose static final Drivers IMPATIENT = Printing.impatientDrivers();

  @TempDir Path spool;
  private final CompletableFuture<String> received = new CompletableFuture<>();
  private final CompletableFuture<Void> stop = new CompletableFuture<>();

  @Test
  void sendsTheDocumentByteForByteAsOneCopy() throws IOException {
    assertThat(print(DRIVERS, pdf(spool, NONE.withCopies(3)), this::readAll))
        .isEqualTo(new Delivered(NONE));
    assertThat(received).isCompletedWithValue(PDF);
  }

  @Test
  void appliesOptionsThroughPjl() throws IOException {
    PrintOptions options = new PrintOptions(1, Sides.TWO_SIDED_LONG_EDGE, true, null);
    assertThat(print(DRIVERS, pdf(spool, options), this::readAll))
        .isEqualTo(new Delivered(options));
    assertThat(received.join()).containsSubsequence("DUPLEX=ON", "GRAYSCALE", PDF, "EOJ");
  }

  @Test
  void opensNoConnectionUntilTheLastHasClosedAndThePauseIsOver() throws Exception {
    try (ServerSocket printer = new ServerSocket(0, 9, InetAddress.getLoopbackAddress())) {
      URI address = URI.create("socket://127.0.0.1:" + printer.getLocalPort());
      Device device = Printing.device(address, "pause-ms=400");
      Parcel parcel = pdf(spool, NONE);
      CompletableFuture<List<Outcome>> both =
          Flux.range(0, 2)
              .flatMap(job -> Printing.sending(DRIVERS.forDevice(device), parcel, Mono.never()))
              .collectList()
              .toFuture();
      long closedAt;
      try (Socket first = printer.accept()) {
        readAll(first);
        printer.setSoTimeout(600);
        assertThatThrownBy(printer::accept).isInstanceOf(SocketTimeoutException.class);
        closedAt = System.nanoTime();
      }
      printer.setSoTimeout((int) PATIENCE.toMillis());
      try (Socket second = printer.accept()) {
        // A lower bound, which a slow machine cannot break.
        assertThat(Duration.ofNanos(System.nanoTime() - closedAt))
            .isGreaterThan(Duration.ofMillis(399));
        readAll(second);
      }
      assertThat(both.get()).containsExactly(new Delivered(NONE), new Delivered(NONE));
    }
  }

  @Test
  void thoseWhoGiveUpWaitingForADeviceDoNotKeepItFromOthers() throws IOException {
    try (FakePrinter printer = new FakePrinter(this::readAll)) {
      Connector connector = DRIVERS.forAddress(printer.socket());
      Link first = connector.connect().block(PATIENCE);
      for (int waiting = 0; waiting < 3000; waiting++) {
        connector.connect().subscribe().dispose();
      }
      first.close();
      assertThat(send(connector, pdf(spool, NONE))).isInstanceOf(Delivered.class);
    }
  }

  @Test
  void findsAPrinterByName() throws IOException {
    try (FakePrinter printer = new FakePrinter(this::readAll)) {
      URI address = URI.create("socket://localhost:" + printer.port());
      assertThat(send(DRIVERS.forAddress(address), pdf(spool, NONE))).isInstanceOf(Delivered.class);
    }
  }

  @Test
  void keepsReadingAPrinterThatTalksBeforeItListens() throws IOException {
    Outcome outcome =
        print(
            DRIVERS,
            large(spool),
            connection -> {
              connection.getOutputStream().write(new byte[16 << 20]);
              long bytes = connection.getInputStream().transferTo(OutputStream.nullOutputStream());
              received.complete(Long.toString(bytes));
            });
    assertThat(outcome).isInstanceOf(Delivered.class);
    assertThat(received).isCompletedWithValue(Long.toString(Printing.LARGE));
  }

  @Test
  void aPrinterThatIsOffIsAway() throws IOException {
    FakePrinter printer = new FakePrinter(this::readAll);
    printer.close();
    assertThatThrownBy(() -> send(DRIVERS.forAddress(printer.socket()), pdf(spool, NONE)))
        .isInstanceOf(PrinterAwayException.class)
        .hasMessage("connection refused at 127.0.0.1:" + printer.port());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aPrinterThatClosedBeforeTheFirstByteHasNotTakenIt() throws Exception {
    try (FakePrinter printer = new FakePrinter(connection -> {})) {
      Link link = DRIVERS.forAddress(printer.socket()).connect().block(PATIENCE);
      printer.awaitConnectionEnd();
      assertThat(link.send(pdf(spool, NONE), Mono.never()).block(PATIENCE))
          .isInstanceOf(NotTaken.class);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aCloseThatCrossesTheFirstByteIsNotTakenForADelivery() throws Exception {
    try (ServerSocket printer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      URI address = URI.create("socket://127.0.0.1:" + printer.getLocalPort());
      Link link = DRIVERS.forAddress(address).connect().block(PATIENCE);
      Socket accepted = printer.accept();
      // The link subscribes to this just before it writes, and reads nothing in between.
      Mono<Void> hangUpNow = Mono.<Void>never().doOnSubscribe(now -> hangUp(accepted));
      assertThat(link.send(pdf(spool, NONE), hangUpNow).block(PATIENCE))
          .isInstanceOf(NotTaken.class);
    }
  }

  @Test
  void aResetInTheMiddleIsInDoubt() throws IOException {
    assertThat(print(DRIVERS, large(spool), connection -> readThenReset(connection, 100_000)))
        .isInstanceOf(InDoubt.class);
  }

  @Test
  void aResetAfterTheLastByteIsInDoubt() throws IOException {
    assertThat(print(DRIVERS, pdf(spool, NONE), connection -> readThenReset(connection, 1000)))
        .isInstanceOf(InDoubt.class);
  }

  @Test
  void aPrinterThatHalfClosesAndReadsOnHasTheDocument() throws IOException {
    Outcome outcome =
        print(
            DRIVERS,
            large(spool),
            connection -> {
              connection.getInputStream().read();
              connection.shutdownOutput();
              connection.getInputStream().transferTo(OutputStream.nullOutputStream());
            });
    assertThat(outcome).isInstanceOf(Delivered.class);
  }

  @Test
  void aPrinterThatNeverClosesHasTheDocument() throws IOException {
    assertThat(print(IMPATIENT, pdf(spool, NONE), connection -> FakePrinter.hang()))
        .isInstanceOf(Delivered.class);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aStallIsInDoubtEvenIfOurOwnKernelHoldsTheRest() throws IOException {
    Parcel middling = Printing.parcel(spool, "x".repeat(100_000), DocumentFormat.TEXT, NONE);
    for (Parcel parcel : List.of(middling, large(spool))) {
      assertThat(print(IMPATIENT, parcel, connection -> FakePrinter.hang()))
          .isInstanceOfSatisfying(
              InDoubt.class, doubt -> assertThat(doubt.reason()).contains("took no data"));
    }
  }

  @Test
  void aStopBeforeTheFirstByteSendsNothing() throws IOException {
    try (FakePrinter printer = new FakePrinter(this::readAll)) {
      assertThat(send(DRIVERS.forAddress(printer.socket()), pdf(spool, NONE), Mono.empty()))
          .isInstanceOf(NotTaken.class);
      assertThat(received).succeedsWithin(PATIENCE).isEqualTo("");
    }
  }

  @Test
  void aStopDoesNotWaitForAHugeDocumentToBeSearched() throws IOException {
    Parcel huge =
        Printing.padded(
            Printing.parcel(spool, "page", DocumentFormat.PCL5, NONE.withGrayscale(true)),
            1L << 40);
    try (FakePrinter printer = new FakePrinter(this::readAll)) {
      Mono<Void> soon = Mono.delay(Printing.SHORT).then();
      assertThat(send(DRIVERS.forAddress(printer.socket()), huge, soon))
          .isEqualTo(new NotTaken(Reasons.STOPPED));
      assertThat(received).succeedsWithin(PATIENCE).isEqualTo("");
    }
  }

  @Test
  void aStopInTheMiddleIsInDoubt() throws IOException {
    assertThat(print(DRIVERS, large(spool), connection -> readThenStop(connection, 1000)))
        .isInstanceOf(InDoubt.class);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aStopWhileOurOwnKernelHoldsTheRestIsInDoubt() throws IOException {
    Parcel middling = Printing.parcel(spool, "x".repeat(100_000), DocumentFormat.TEXT, NONE);
    assertThat(print(DRIVERS, middling, connection -> readThenStop(connection, 1)))
        .isInstanceOf(InDoubt.class);
  }

  @Test
  void aStopAfterTheLastByteIsADelivery() throws IOException {
    assertThat(print(DRIVERS, pdf(spool, NONE), connection -> readThenStop(connection, 1000)))
        .isInstanceOf(Delivered.class);
  }

  @Test
  void cancellingResetsTheConnection() throws IOException {
    CompletableFuture<Disposable> sending = new CompletableFuture<>();
    try (FakePrinter printer =
        new FakePrinter(
            connection -> {
              connection.getInputStream().read();
              sending.get().dispose();
              try {
                readAll(connection);
              } catch (SocketException reset) {
                received.complete("reset");
              }
            })) {
      sending.complete(
          Printing.sending(DRIVERS.forAddress(printer.socket()), large(spool), Mono.never())
              .subscribe());
      assertThat(received).succeedsWithin(PATIENCE).isEqualTo("reset");
    }
  }

  @Test
  void closingTheDriversAnswersASendingInDoubt() throws IOException {
    Drivers drivers = new Drivers(List.of());
    Outcome outcome =
        print(
            drivers,
            large(spool),
            connection -> {
              connection.getInputStream().read();
              drivers.close();
              FakePrinter.hang();
            });
    assertThat(outcome).isInstanceOf(InDoubt.class);
  }

  @Test
  void anUnusedLinkClosesTwiceAndSendsNothing() throws IOException {
    try (FakePrinter printer = new FakePrinter(this::readAll)) {
      Link link = DRIVERS.forAddress(printer.socket()).connect().block(PATIENCE);
      link.close();
      link.close();
      assertThat(received).succeedsWithin(PATIENCE).isEqualTo("");
    }
  }

  @Test
  void aDocumentThatIsMissingOrCutShortIsRejected() throws IOException {
    Parcel parcel = pdf(spool, NONE);
    Files.writeString(parcel.file(), "%PDF");
    assertThat(print(DRIVERS, parcel, this::readAll)).isInstanceOf(Outcome.Rejected.class);
    Files.delete(parcel.file());
    assertThat(print(DRIVERS, parcel, this::readAll))
        .isEqualTo(new Outcome.Rejected("the stored document is missing"));
  }

  private Outcome print(Drivers drivers, Parcel parcel, FakePrinter.Script script)
      throws IOException {
    try (FakePrinter printer = new FakePrinter(script)) {
      return send(drivers.forAddress(printer.socket()), parcel, Mono.fromFuture(stop, true));
    }
  }

  private static void hangUp(Socket connection) {
    try {
      connection.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void readAll(Socket connection) throws IOException {
    received.complete(new String(connection.getInputStream().readAllBytes(), ISO_8859_1));
  }

  private void readThenStop(Socket connection, int most) throws Exception {
    connection.getInputStream().readNBytes(most);
    stop.complete(null);
    FakePrinter.hang();
  }

  private static void readThenReset(Socket connection, int most) throws IOException {
    connection.getInputStream().readNBytes(most);
    FakePrinter.reset(connection);
  }
}
