package dev.platen.drivers.ipp;

import static dev.platen.drivers.Printing.PATIENCE;
import static dev.platen.drivers.Printing.device;
import static dev.platen.drivers.Printing.follow;
import static dev.platen.drivers.Printing.named;
import static dev.platen.drivers.Printing.pdf;
import static dev.platen.drivers.Printing.send;
import static dev.platen.drivers.ipp.IppScript.answering;
import static dev.platen.drivers.ipp.IppScript.field;
import static dev.platen.drivers.ipp.IppScript.http;
import static dev.platen.drivers.ipp.IppScript.number;
import static dev.platen.drivers.ipp.IppScript.reply;
import static dev.platen.drivers.ipp.IppScript.success;
import static dev.platen.spool.pages.PrintOptions.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import dev.platen.drivers.Drivers;
import dev.platen.drivers.FakePrinter;
import dev.platen.drivers.Printing;
import dev.platen.drivers.ipp.IppScript.Request;
import dev.platen.drivers.sending.Limits;
import dev.platen.spool.connector.Fate;
import dev.platen.spool.connector.Outcome.Delivered;
import dev.platen.spool.connector.Parcel;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Mono;

class JobWatchTest {
  private static final String PROCESSING = job(JobState.processing);
  private static final String COMPLETED = job(JobState.completed);
  private static final String OK = reply(Status.successfulOk);

  @AutoClose static final Drivers DRIVERS = new Drivers(List.of());
  @TempDir Path spool;
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Void> cancel = new CompletableFuture<>();

  @Test
  void theReceiptIsThePrintersJobIdUnlessItIsNotToBeFollowed() throws IOException {
    String taken = success(field(0x21, "job-id", number(7)));
    try (FakePrinter printer = new FakePrinter(answering(requests, request -> taken))) {
      assertThat(send(DRIVERS.forAddress(printer.ipp()), pdf(spool, NONE)))
          .isEqualTo(new Delivered(NONE, "7"));
      assertThat(send(DRIVERS.forDevice(device(printer.ipp(), "follow=false")), pdf(spool, NONE)))
          .isEqualTo(new Delivered(NONE));
    }
  }

  @Test
  void waitsOutBusyAndBrokenRepliesUntilTheJobIsPrinted() throws IOException {
    List<String> replies =
        List.of(
            job(JobState.pendingHeld, field(0x44, "job-state-reasons", "job-incoming")),
            reply(Status.serverErrorBusy),
            "",
            "HTTP/1.1 503 Busy\r\n\r\n",
            job(JobState.processingStopped),
            PROCESSING,
            COMPLETED);
    assertThat(watch(DRIVERS, request -> replies.get(requests.size() - 1)))
        .isEqualTo(new Fate.Printed());
    assertThat(requests).hasSameSizeAs(replies);
    assertThat(requests.get(0).packet().getValue(Tag.operationAttributes, Types.jobId))
        .isEqualTo(7);
  }

  static Stream<String> unconfirming() {
    return Stream.of(
        reply(Status.clientErrorNotFound),
        reply(Status.clientErrorNotPossible),
        reply(Status.clientErrorBadRequest),
        reply(Status.serverErrorOperationNotSupported),
        "HTTP/1.1 404 Not Found\r\n\r\n",
        http("<html>"),
        OK,
        success(field(0x44, "job-state", "completed")),
        job(JobState.pendingHeld),
        job(JobState.completed, field(0x44, "job-state-reasons", "queued-in-device")),
        job(JobState.completed, field(0x44, "job-state-reasons", "job-completed-with-errors")));
  }

  @ParameterizedTest(name = "reply {index}")
  @MethodSource("unconfirming")
  void stopsAskingAPrinterThatWillNotTell(String reply) throws IOException {
    assertThat(watch(DRIVERS, request -> reply)).isInstanceOf(Fate.Unconfirmed.class);
    assertThat(requests)
        .map(r -> r.packet().getOperation())
        .containsExactly(Operation.getJobAttributes);
  }

  @Test
  void saysWhyThePrinterGaveAJobUp() throws IOException {
    String aborted = job(JobState.aborted, field(0x41, "job-state-message", "Bad\nPDF"));
    assertThat(watch(DRIVERS, request -> aborted))
        .isEqualTo(new Fate.Stopped(false, "the printer gave the job up (Bad PDF)", null));
  }

  @Test
  void passesACancelOnUnderTheNameThatThePrinterKnowsAndTellsWhatHadPrinted() throws IOException {
    AtomicBoolean canceled = new AtomicBoolean();
    Function<Request, String> printer =
        request -> {
          cancel.complete(null);
          if (request.packet().getOperation().equals(Operation.cancelJob)) {
            canceled.set(request.user().equals("oneil"));
            return canceled.get() ? OK : reply(Status.clientErrorNotAuthorized);
          }
          return canceled.get()
              ? job(JobState.canceled, field(0x21, "job-impressions-completed", number(3)))
              : PROCESSING;
        };
    assertThat(watch(DRIVERS, "o'neil", printer))
        .isEqualTo(new Fate.Stopped(true, "the job was cancelled at the printer", 3));
  }

  @Test
  void aCancelThatComesTooLateLeavesTheJobPrinted() throws IOException {
    cancel.complete(null);
    assertThat(
            watch(
                DRIVERS,
                r -> requests.size() == 1 ? reply(Status.clientErrorNotPossible) : COMPLETED))
        .isEqualTo(new Fate.Printed());
  }

  @Test
  void everyWaitHasAnEnd() throws IOException {
    Duration brief = Printing.SHORT;
    try (Drivers stuck =
            Printing.drivers(new Limits(PATIENCE, PATIENCE, PATIENCE, PATIENCE, brief));
        Drivers endless =
            Printing.drivers(new Limits(PATIENCE, brief, PATIENCE, PATIENCE, PATIENCE));
        Drivers deaf =
            Printing.drivers(new Limits(PATIENCE, PATIENCE, brief, PATIENCE, PATIENCE))) {
      assertThat(watch(stuck, request -> PROCESSING))
          .asString()
          .contains("Unconfirmed", "no progress");
      assertThat(watch(endless, request -> PROCESSING))
          .asString()
          .contains("Unconfirmed", "not ended");

      FakePrinter off = new FakePrinter(connection -> {});
      off.close();
      assertThat(follow(deaf.forAddress(off.ipp()), "7", pdf(spool, NONE), Mono.empty()))
          .asString()
          .contains("Unconfirmed", "stopped answering");

      cancel.complete(null);
      assertThat(watch(deaf, request -> PROCESSING))
          .asString()
          .contains("Unconfirmed", "did not cancel");
    }
  }

  private static String job(JobState state, String... more) {
    return success(field(0x23, "job-state", number(state.getCode())), String.join("", more));
  }

  private Fate watch(Drivers drivers, Function<Request, String> answer) throws IOException {
    return watch(drivers, "alice", answer);
  }

  private Fate watch(Drivers drivers, String user, Function<Request, String> answer)
      throws IOException {
    try (FakePrinter printer = new FakePrinter(answering(requests, answer))) {
      Parcel parcel = named(pdf(spool, NONE), user, "Report");
      return follow(drivers.forAddress(printer.ipp()), "7", parcel, Mono.fromFuture(cancel, true));
    }
  }
}
