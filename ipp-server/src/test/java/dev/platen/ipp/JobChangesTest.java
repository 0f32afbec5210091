package dev.platen.ipp;

import static dev.platen.testing.TestSpool.text;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.Given;
import dev.platen.ipp.wire.Values;
import dev.platen.spool.job.Stage;
import dev.platen.testing.Ipp;
import dev.platen.testing.IppConnection;
import dev.platen.testing.IppConnection.Answer;
import org.junit.jupiter.api.Test;

class JobChangesTest extends IppFixture {
  @Test
  void holdingHandsCreditBackAndReleasingTakesItAgain() {
    printer.away = true;
    int id = ask(print("alice", text(10))).jobId();

    ask(about(Operation.holdJob, id, "bob")).expect(Status.clientErrorNotAuthorized);
    ask(about(Operation.holdJob, id, "alice")).ok();
    assertThat(test.credit("alice").reserved()).hasToString("0.00");
    assertThat(describe(id).strings("job-state-reasons"))
        .containsExactly("job-hold-until-specified");
    printer.away = false;
    ask(about(Operation.releaseJob, id, "alice")).ok();

    test.awaitStage(id, Stage.COMPLETED);
    ask(about(Operation.holdJob, id, "alice")).expect(Status.clientErrorNotPossible);
    ask(about(Operation.releaseJob, id, "alice")).expect(Status.clientErrorNotPossible);
    assertThat(test.credit("alice").balance()).hasToString("4.50");
  }

  @Test
  void changingAJobPricesItAgainAndIsAllOrNothing() {
    printer.away = true;
    int id = ask(print("alice", text(10))).jobId();

    ask(change(id).job("copies", 3).job("job-name", Values.name("Renamed"))).ok();
    ask(change(id).job("copies", 11)).expect(Status.clientErrorAccountLimitReached);
    ask(change(id).job("copies", 2).job("sides", "three-sided"))
        .expect(Status.clientErrorAttributesOrValuesNotSupported);
    ask(change(id).job("copies", 2).job("job-state", Values.enumeration(9)))
        .expect(Status.clientErrorAttributesNotSettable);

    assertThat(describe(id).integer("copies")).hasValue(3);
    assertThat(describe(id).string("job-name")).hasValue("Renamed");
    assertThat(test.credit("alice").reserved()).hasToString("1.50");
    printer.away = false;
    test.awaitStage(id, Stage.COMPLETED);
    assertThat(printer.taken).hasSize(3);
  }

  @Test
  void aJobWithAPinShowsAsHeldFromItsFirstReplyAndNeedsThatPin() {
    byte[] pin = "1234".getBytes(US_ASCII);
    Answer created =
        ask(
            Ipp.request(Operation.createJob, HALL)
                .by("alice")
                .with("job-password", (Object) pin)
                .job("job-account-id", Values.name("art")));
    int id = created.ok().jobId();
    ask(about(Operation.sendDocument, id, "alice").with("last-document", false).document(text(1)))
        .ok();
    ask(about(Operation.closeJob, id, "alice")).ok();

    assertThat(created.job().integer("job-state")).hasValue(4);
    assertThat(created.job().strings("job-state-reasons")).contains("job-password-wait");
    ask(about(Operation.releaseJob, id, "alice")).expect(Status.clientErrorNotAuthorized);
    ask(change(id).job("job-hold-until", "no-hold")).ok();
    assertThat(test.awaitStage(id, Stage.HELD).ticket().accountCode()).isEqualTo("art");
    ask(about(Operation.releaseJob, id, "alice").with("job-password", (Object) pin)).ok();
    test.awaitStage(id, Stage.COMPLETED);
  }

  @Test
  void aQueueThatHoldsSaysSoAtOnceEvenBeforeTheCount() {
    test.queue("hall", hall.settings().withHold(true), "hall-1");

    int id = ask(Ipp.request(Operation.createJob, HALL).by("bob")).jobId();

    assertThat(
            ask(Ipp.request(Operation.getJobs, HALL).with("which-jobs", "pending-held")).jobIds())
        .containsExactly(id);
    assertThat(ask(Ipp.request(Operation.getJobs, HALL).with("which-jobs", "pending")).jobIds())
        .isEmpty();
  }

  @Test
  void cancellingManyReachesOnlyOnesOwnUnlessAnOperatorAsks() {
    printer.away = true;
    int first = ask(print("alice", text(1))).jobId();
    int second = ask(print("alice", text(1))).jobId();
    int bobs = ask(print("bob", text(1))).jobId();
    int carols = ask(print("carol", text(1))).jobId();

    ask(Ipp.request(Operation.cancelMyJobs, HALL).by("alice").with("job-ids", first, bobs))
        .expect(Status.clientErrorNotAuthorized);
    ask(Ipp.request(Operation.cancelMyJobs, HALL).by("alice").with("job-ids", first)).ok();
    ask(Ipp.request(Operation.cancelMyJobs, HALL).by("alice").with("job-ids", second, first))
        .expect(Status.clientErrorNotPossible);
    ask(Ipp.request(Operation.cancelJobs, HALL).by("bob").with("job-id", 0)).ok();
    assertThat(ask(Ipp.request(Operation.getJobs, HALL)).jobIds()).containsExactly(second, carols);

    asOperator(Ipp.request(Operation.cancelJobs, HALL)).ok();
    assertThat(ask(Ipp.request(Operation.getJobs, HALL)).jobIds()).isEmpty();
  }

  @Test
  void onlyAnOperatorPausesAndAPausedQueueStillAccepts() {
    assertThat(ask(Ipp.request(Operation.pausePrinter, HALL).by("root")).http).isEqualTo(426);
    asOperator(Ipp.request(Operation.pausePrinter, HALL)).ok();
    int id = ask(print("alice", text(1))).ok().jobId();

    Given queue =
        ask(Ipp.request(Operation.getPrinterAttributes, HALL)).group(Tag.printerAttributes);
    assertThat(queue.integer("printer-state")).hasValue(5);
    assertThat(queue.strings("printer-state-reasons")).containsExactly("paused");
    assertThat(describe(id).string("job-state-message").orElseThrow()).contains("paused");
    assertThat(printer.connections).hasValue(0);

    asOperator(Ipp.request(Operation.resumePrinter, HALL)).ok();
    test.awaitStage(id, Stage.COMPLETED);
  }

  private Answer asOperator(Ipp request) {
    try (IppConnection connection = connect()) {
      return connection.ask(request.bytes(), "Authorization: Bearer " + ADMIN_TOKEN);
    }
  }

  private static Ipp change(int id) {
    return about(Operation.setJobAttributes, id, "alice");
  }

  private Given describe(int id) {
    return ask(about(Operation.getJobAttributes, id, "alice")).ok().job();
  }
}
