package dev.platen.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.platen.spool.job.Stage;
import dev.platen.spool.site.UserName;
import dev.platen.tcp.Gate;
import dev.platen.tcp.Limits;
import dev.platen.tcp.PortFixture;
import dev.platen.tcp.Sender;
import dev.platen.testing.TestSpool;
import java.io.IOException;
import java.net.SocketException;
import java.util.concurrent.CompletableFuture;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RawPortTest extends PortFixture {
  private static final String UEL = "\33%-12345X";
  private static final String ALICES_ESSAY =
      UEL
          + "@PJL JOB NAME=\"R\351sum\351\"\r\n@PJL SET USERNAME=\"SCHOOL\\Alice\"\r\n"
          + "@PJL ENTER LANGUAGE=PCL\r\n\33EOne\fTwo\f\33E"
          + (UEL + "@PJL EOJ\r\n" + UEL);

  private RawPort raw;

  @AfterEach
  void closePort() {
    raw.close();
  }

  @Test
  void theJobIsRecordedByTheCleanCloseAndPrintedUnchangedForItsPjlOwner() throws IOException {
    open("hall", PATIENT);
    print(ALICES_ESSAY);
    assertThat(onlyJob().user()).hasToString("alice");
    assertThat(onlyJob().ticket().name()).isEqualTo("Résumé");
    assertThat(printed(1)).containsExactly(ALICES_ESSAY);
    assertThat(onlyJob().progress().used().cost()).hasToString("0.10");
  }

  @Test
  void aJobThatNamesNobodyIsTheSettingsOwnersOrElseAnonymous() throws IOException {
    for (UserName owner : new UserName[] {new UserName("till"), null}) {
      raw = RawPort.open(ANY_PORT, "hall", owner, server.site, server.spool, server.meters);
      print(pages(1));
      raw.close();
    }
    assertThat(jobs()).extracting(job -> job.user().text()).containsExactly("till", "anonymous");
  }

  @Test
  void aSenderThatClosesWithoutWaitingLosesNothing() throws IOException {
    open("hall", PATIENT);
    String large = "A line of text.\n".repeat(400_000);
    new Sender(raw.port()).send(large).close();
    assertThat(printed(1).get(0).equals(large)).isTrue();
  }

  @Test
  void monitorsMakeNoJob() throws IOException {
    open("hall", PATIENT);
    print("");
    print(UEL + "@PJL\r\n@PJL INFO STATUS\r\n@PJL INFO PAGECOUNT\r\n" + UEL);
    assertNothingIsLeft();
    assertThat(server.meters.find("platen.refusals").counters()).isEmpty();
  }

  @Test
  void aResetIsABrokenUpload() throws IOException {
    open("hall", PATIENT);
    Sender sender = new Sender(raw.port()).send(ALICES_ESSAY);
    awaitFiles(1);
    sender.reset();
    TestSpool.soon().until(() -> refusals("broken-off") == 1);
    assertNothingIsLeft();
  }

  @Test
  void theQueueMayBeCreatedAfterThePortIsOpen() throws IOException {
    open("annex", PATIENT);
    assertReset(() -> print(pages(1)));
    assertThat(refusals("no-such-queue")).isEqualTo(1);
    server.queue("annex", PRICED, "laser");
    print(pages(1));
    assertThat(onlyJob().queue()).isEqualTo("annex");
  }

  @Test
  void aRefusedJobIsResetSoThatItsSenderCanTell() throws IOException {
    open("hall", PATIENT);
    assertReset(() -> print("x".repeat(JOB_BYTES + 1)));
    server.queue("hall", denying("alice"), "laser");
    assertReset(() -> print(ALICES_ESSAY));
    assertNothingIsLeft();
    server.queue("hall", PRICED, "laser");
    server.restrictedUser("alice", "0.05");
    assertReset(() -> print(ALICES_ESSAY));

    assertThat(onlyJob().stage()).isEqualTo(Stage.ABORTED);
    assertThat(server.credit("alice").balance()).hasToString("0.05");
    for (String reason : new String[] {"too-large", "access", "no-credit"}) {
      assertThat(refusals(reason)).as(reason).isEqualTo(1);
    }
  }

  @Test
  void aSenderThatNeverClosesHasEachWholeJobPrintedWhenItFallsQuiet() throws IOException {
    open("hall", new Limits(LONG, LONG, SHORT, LONG, LONG, 100, 100));
    String label = "^XA^FO50,50^FDParcel^FS^XZ\n";
    try (Sender sender = new Sender(raw.port())) {
      sender.send(ALICES_ESSAY);
      assertThat(printed(1)).containsExactly(ALICES_ESSAY);
      sender.send(label);
      assertThat(printed(2)).containsExactly(ALICES_ESSAY, label);
      assertThat(sender.halfClose().rest()).isEmpty();
    }
    assertThat(jobs()).extracting(job -> job.user().text()).containsExactly("alice", "till");
  }

  @Test
  void dataThatStopsInMidJobIsHeldAndASilentConnectionIsDropped() throws IOException {
    open("hall", new Limits(LONG, SHORT.multipliedBy(3), LONG, LONG, LONG, 100, 100));
    try (Sender silent = new Sender(raw.port());
        Sender stalled = new Sender(raw.port()).send(pages(2))) {
      assertReset(silent::rest);
      assertReset(stalled::rest);
    }
    assertThat(onlyJob().stage()).isEqualTo(Stage.HELD);
    assertThat(onlyJob().bytes()).isEqualTo(pages(2).length());
  }

  @Test
  void closingLetsAJobFinishArriving() throws IOException {
    open("hall", PATIENT);
    try (Sender idle = new Sender(raw.port());
        Sender busy = new Sender(raw.port()).send("Some")) {
      awaitFiles(1);
      CompletableFuture<Void> closing = CompletableFuture.runAsync(raw::close);
      assertReset(idle::rest);
      assertThat(busy.send("more").halfClose().rest()).isEmpty();
      closing.join();
    }
    assertThat(printed(1)).containsExactly("Somemore");
  }

  @Test
  void theCupsBackendPrints() throws Exception {
    open("hall", PATIENT);
    String uri = "socket://127.0.0.1:" + raw.port() + "/?snmp=false";
    Ran ran = run(cupsBackend(uri, 1, file("essay.prn", ALICES_ESSAY)));
    assertThat(ran.status()).as(ran.output()).isZero();
    assertThat(onlyJob().user()).hasToString("alice");
    assertThat(printed(1)).containsExactly(ALICES_ESSAY);
  }

  private void open(String queue, Limits limits) throws IOException {
    Gate gate = new Gate(server.site);
    Receiver receiver = new Receiver(queue, new UserName("till"), gate, server.spool, limits);
    raw = new RawPort(ANY_PORT, receiver, server.meters);
  }

  /** Sends, half-closes, and waits for the server's clean close. */
  private void print(String octets) throws IOException {
    try (Sender sender = new Sender(raw.port())) {
      assertThat(sender.send(octets).halfClose().rest()).isEmpty();
    }
  }

  private static void assertReset(ThrowingCallable step) {
    assertThatExceptionOfType(SocketException.class).isThrownBy(step);
  }
}
