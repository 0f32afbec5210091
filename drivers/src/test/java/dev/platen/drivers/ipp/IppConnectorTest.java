package dev.platen.drivers.ipp;

import static dev.platen.drivers.Printing.large;
import static dev.platen.drivers.Printing.named;
import static dev.platen.drivers.Printing.pdf;
import static dev.platen.drivers.Printing.send;
import static dev.platen.drivers.ipp.IppScript.http;
import static dev.platen.drivers.ipp.IppScript.ipp;
import static dev.platen.drivers.ipp.IppScript.readHead;
import static dev.platen.drivers.ipp.IppScript.readRest;
import static dev.platen.drivers.ipp.IppScript.reply;
import static dev.platen.drivers.ipp.IppScript.say;
import static dev.platen.spool.pages.PrintOptions.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import dev.platen.drivers.Drivers;
import dev.platen.drivers.FakePrinter;
import dev.platen.drivers.Printing;
import dev.platen.drivers.ipp.IppScript.Request;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Outcome.Delivered;
import dev.platen.spool.connector.Outcome.InDoubt;
import dev.platen.spool.connector.Outcome.NotTaken;
import dev.platen.spool.connector.Outcome.Rejected;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.device.Device;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Mono;

class IppConnectorTest {
  private static final PrintOptions ALL =
      new PrintOptions(3, Sides.TWO_SIDED_LONG_EDGE, true, PageSize.A4);
  private static final String OK = reply(Status.successfulOk);

  @AutoClose private final Drivers drivers = new Drivers(List.of());
  @TempDir Path spool;
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Void> stop = new CompletableFuture<>();

  @Test
  void sendsTheJobsAttributesAndThenTheDocument() throws IOException {
    Parcel parcel = named(pdf(spool, ALL), "zoë", "Line\nbreak " + "é".repeat(200));
    assertThat(print(parcel, answering(request -> OK))).isEqualTo(new Delivered(ALL));

    Request request = requests.get(0);
    assertThat(request.head()).startsWith("POST /ipp/print HTTP/1.1").doesNotContain("Expect");
    assertThat(request.body()).endsWith("\003" + Printing.PDF);
    assertThat(request.packet().getOperation()).isEqualTo(Operation.printJob);
    assertThat(request.user()).isEqualTo("zoë");
    assertThat(request.format()).isEqualTo("application/pdf");
    assertThat(request.packet().getString(Tag.operationAttributes, Types.jobName))
        .isEqualTo("Line break " + "é".repeat(122));
    assertThat(request.packet().get(Tag.jobAttributes).stream().map(a -> a.strings().get(0)))
        .containsExactly("3", "two-sided-long-edge", "monochrome", "iso_a4_210x297mm");
  }

  @Test
  void reportsOnlyWhatThePrinterDidNotIgnore() throws IOException {
    String ignored =
        reply(
            Status.successfulOkIgnoredOrSubstitutedAttributes,
            Types.copies.unsupported(),
            Types.printColorMode.of("monochrome"));
    assertThat(print(pdf(spool, ALL), answering(request -> ignored)))
        .isEqualTo(new Delivered(new PrintOptions(1, ALL.sides(), false, PageSize.A4)));
    assertThat(requests).hasSize(1);
  }

  static Stream<Arguments> replies() {
    String ok = ipp(IppPacket.response(Status.successfulOk));
    IppPacket.Builder busyWithJob =
        IppPacket.response(Status.serverErrorBusy).putJobAttributes(Types.jobId.of(7));
    IppPacket.Builder aborted =
        IppPacket.response(Status.successfulOk)
            .putJobAttributes(Types.jobState.of(JobState.aborted));
    return Stream.of(
        Arguments.of(Delivered.class, "HTTP/1.0 200 OK\n\n" + ok),
        Arguments.of(Delivered.class, "HTTP/1.1 100 Continue\r\n\r\n".repeat(3) + OK),
        Arguments.of(NotTaken.class, reply(Status.serverErrorBusy)),
        Arguments.of(NotTaken.class, reply(Status.serverErrorNotAcceptingJobs)),
        Arguments.of(NotTaken.class, reply(Status.serverErrorServiceUnavailable)),
        Arguments.of(NotTaken.class, "HTTP/1.1 503 Busy\r\n\r\n"),
        Arguments.of(Rejected.class, reply(Status.clientErrorNotAuthorized)),
        Arguments.of(Rejected.class, "HTTP/1.1 404 Not Found\r\n\r\n"),
        Arguments.of(Rejected.class, "HTTP/1.1 302 Found\r\nLocation: /other\r\n\r\n"),
        Arguments.of(InDoubt.class, reply(Status.serverErrorInternalError)),
        Arguments.of(InDoubt.class, reply(Status.serverErrorDeviceError)),
        Arguments.of(InDoubt.class, http(ipp(busyWithJob))),
        Arguments.of(InDoubt.class, http(ipp(aborted))),
        Arguments.of(InDoubt.class, "HTTP/1.1 500 Oops\r\n\r\n"),
        Arguments.of(InDoubt.class, http("<html>Welcome to your printer</html>")),
        Arguments.of(InDoubt.class, http(ok.substring(0, 5))),
        Arguments.of(InDoubt.class, "HTTP/1.1 200 OK\r\nX: " + "y".repeat(100_000)),
        Arguments.of(InDoubt.class, "@PJL USTATUS\r\n"),
        Arguments.of(InDoubt.class, "HTTP/1.1 100 Continue\r\n\r\n"),
        Arguments.of(InDoubt.class, ""));
  }

  @ParameterizedTest(name = "reply {index}")
  @MethodSource("replies")
  void judgesAReplyWithoutSendingAgain(Class<?> outcome, String reply) throws IOException {
    assertThat(print(pdf(spool, NONE), answering(request -> reply))).isInstanceOf(outcome);
    assertThat(requests).hasSize(1);
  }

  @Test
  void stepsDownToAVersionThatWorksAndRemembersIt() throws IOException {
    try (FakePrinter printer =
        new FakePrinter(
            answering(
                request ->
                    switch (request.version()) {
                      case 0x200 -> reply(Status.serverErrorVersionNotSupported);
                      case 0x101 -> reply(Status.clientErrorBadRequest);
                      default -> OK;
                    }))) {
      for (int job = 0; job < 2; job++) {
        assertThat(send(drivers.forAddress(printer.ipp()), pdf(spool, NONE)))
            .isInstanceOf(Delivered.class);
      }
    }
    assertThat(requests).map(Request::version).containsExactly(0x200, 0x101, 0x100, 0x100);
  }

  @Test
  void doesNotResendAJobThatWasAcceptedInAnOlderVersion() throws IOException {
    String old = http(ipp(IppPacket.response(Status.successfulOk).setVersionNumber(0x100)));
    try (FakePrinter printer = new FakePrinter(answering(request -> old))) {
      send(drivers.forAddress(printer.ipp()), pdf(spool, NONE));
      send(drivers.forAddress(printer.ipp()), pdf(spool, NONE));
    }
    assertThat(requests).map(Request::version).containsExactly(0x200, 0x100);
  }

  @Test
  void speaksOnlyTheVersionInItsQuirks() throws IOException {
    String refusal = reply(Status.serverErrorVersionNotSupported);
    try (FakePrinter printer = new FakePrinter(answering(request -> refusal))) {
      Device device = Printing.device(printer.ipp(), "ipp-version=v1-1");
      assertThat(send(drivers.forDevice(device), pdf(spool, NONE))).isInstanceOf(Rejected.class);
    }
    assertThat(requests).map(Request::version).containsExactly(0x101);
  }

  @Test
  void printsToAPrinterThatKnowsNeitherChunksNorExpectNorAnyOtherOperation() throws IOException {
    Function<Request, String> fussy =
        request ->
            request.head().matches("(?is).*(expect|chunked).*")
                    || !request.packet().getOperation().equals(Operation.printJob)
                ? "HTTP/1.0 417 No\r\n\r\n"
                : OK;
    assertThat(print(pdf(spool, ALL), answering(fussy))).isEqualTo(new Delivered(ALL));
    assertThat(requests).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "ipp://hall/ipp/print, ipp://hall:631/ipp/print",
    "IPPS://hall/ipp/print, ipps://hall:631/ipp/print",
    "ipp://[::1]:8631/printers/Büro?x=1, ipp://[::1]:8631/printers/B%C3%BCro?x=1"
  })
  void readsAnAddress(URI address, URI printerUri) {
    assertThat(((IppConnector) drivers.forAddress(address)).uri()).isEqualTo(printerUri);
  }

  @Test
  void fallsBackToHttp10() throws IOException {
    String refusal = "HTTP/1.0 505 No\r\n\r\n";
    assertThat(print(pdf(spool, NONE), answering(r -> r.head().contains("/1.0") ? OK : refusal)))
        .isInstanceOf(Delivered.class);
  }

  @Test
  void dropsPunctuationFromAUserNameThatIsRefused() throws IOException {
    String refusal = reply(Status.clientErrorBadRequest);
    Parcel parcel = named(pdf(spool, NONE), "CORP\\zoë.o'neil", "Report");
    assertThat(print(parcel, answering(r -> r.user().equals("CORPzoeoneil") ? OK : refusal)))
        .isInstanceOf(Delivered.class);
    assertThat(requests.get(requests.size() - 1).version()).isEqualTo(0x200);
  }

  @Test
  void fallsBackToOctetStream() throws IOException {
    String refusal = reply(Status.clientErrorDocumentFormatNotSupported);
    assertThat(print(pdf(spool, NONE), answering(r -> r.format().contains("pdf") ? refusal : OK)))
        .isInstanceOf(Delivered.class);
    assertThat(requests.get(1).format()).isEqualTo("application/octet-stream");
    assertThat(requests.get(1).body()).endsWith(Printing.PDF);
  }

  @Test
  void leavesOutAnOptionForWhichTheJobIsRefused() throws IOException {
    String refusal =
        reply(Status.clientErrorAttributesOrValuesNotSupported, Types.sides.unsupported());
    assertThat(print(pdf(spool, ALL), answering(r -> r.body().contains("sides") ? refusal : OK)))
        .isEqualTo(new Delivered(new PrintOptions(3, null, true, PageSize.A4)));
  }

  @Test
  void givesUpOnAPrinterThatRefusesEveryWording() throws IOException {
    String refusal =
        http(
            ipp(
                IppPacket.response(Status.clientErrorBadRequest)
                    .putOperationAttributes(Types.statusMessage.of("No\r\nway"))));
    assertThat(print(named(pdf(spool, ALL), "a.b", "Report"), answering(request -> refusal)))
        .isEqualTo(new Rejected("the printer refused the job (client-error-bad-request: No way)"));
    assertThat(requests).hasSize(6);
  }

  @Test
  void hearsARefusalDuringTheUploadWhetherThePrinterThenHangsOrHangsUp() throws IOException {
    for (boolean hang : List.of(true, false)) {
      Outcome outcome =
          print(
              large(spool),
              connection -> {
                readHead(connection);
                say(connection, reply(Status.serverErrorBusy));
                if (hang) {
                  FakePrinter.hang();
                }
              });
      assertThat(outcome).isInstanceOf(NotTaken.class);
    }
  }

  @Test
  void finishesTheUploadAfterAnInterimReplyAndAnEarlySuccess() throws Exception {
    try (FakePrinter printer =
        new FakePrinter(
            connection -> {
              String head = readHead(connection);
              say(connection, "HTTP/1.1 100 Continue\r\n\r\n" + OK);
              requests.add(readRest(connection, head));
            })) {
      assertThat(send(drivers.forAddress(printer.ipp()), large(spool)))
          .isInstanceOf(Delivered.class);
      printer.awaitConnectionEnd();
    }
    assertThat((long) requests.get(0).body().length()).isGreaterThan(Printing.LARGE);
  }

  @Test
  void anEarlySuccessDoesNotCoverABrokenUpload() throws IOException {
    Outcome outcome =
        print(
            large(spool),
            connection -> {
              readHead(connection);
              say(connection, OK);
            });
    assertThat(outcome).isInstanceOf(InDoubt.class);
  }

  @Test
  void aPrinterThatNeverRepliesLeavesTheJobInDoubt() throws IOException {
    try (Drivers impatient = Printing.impatientDrivers();
        FakePrinter printer = new FakePrinter(connection -> FakePrinter.hang())) {
      assertThat(send(impatient.forAddress(printer.ipp()), pdf(spool, NONE)))
          .isInstanceOf(InDoubt.class);
    }
  }

  @Test
  void aStopAfterTheLastByteIsADelivery() throws IOException {
    Outcome outcome =
        print(
            pdf(spool, ALL),
            connection -> {
              readRest(connection, readHead(connection));
              stop.complete(null);
              FakePrinter.hang();
            });
    assertThat(outcome).isEqualTo(new Delivered(ALL));
  }

  @Test
  void aPrinterThatGoesAwayBetweenWordingsHasNotTakenTheJob() throws IOException {
    CompletableFuture<FakePrinter> self = new CompletableFuture<>();
    try (FakePrinter printer =
        new FakePrinter(
            connection -> {
              readRest(connection, readHead(connection));
              self.get().close();
              say(connection, reply(Status.serverErrorVersionNotSupported));
            })) {
      self.complete(printer);
      assertThat(send(drivers.forAddress(printer.ipp()), pdf(spool, NONE)))
          .isInstanceOf(NotTaken.class);
    }
  }

  private FakePrinter.Script answering(Function<Request, String> answer) {
    return IppScript.answering(requests, answer);
  }

  private Outcome print(Parcel parcel, FakePrinter.Script script) throws IOException {
    try (FakePrinter printer = new FakePrinter(script)) {
      return send(drivers.forAddress(printer.ipp()), parcel, Mono.fromFuture(stop, true));
    }
  }
}
