package dev.platen.lpd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.platen.spool.job.Stage;
import dev.platen.tcp.Limits;
import dev.platen.testing.TestPostgres;
import dev.platen.testing.TestSpool;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** What cannot be kept is refused, and leaves nothing behind. */
class RefusingTest extends LpdFixture {
  @Test
  void aQueueThatIsUnknownClosedOrBehindALoginRefusesTheFirstCommand() throws IOException {
    server.queue("office", denyingLoopback(), "laser");
    server.queue("staff", needingLogin(), "laser");
    assertThat(ask("\2no\33[2Jwhere")).startsWith("\1There is no queue named \"no [2Jwhere\"");
    assertThat(ask("\2office")).startsWith("\1The queue office is closed to 127.0.0.1");
    assertThat(ask("\2staff")).startsWith("\1The queue staff needs a login");
  }

  @Test
  void aWindowsServerThatRetriesIsRefusedBeforeItsDataAndCountedEachTime() throws IOException {
    server.restrictedUser("alice", "0.00");
    for (int attempt = 0; attempt < 3; attempt++) {
      try (Client client = sendingTo("hall")) {
        client.control(ALICES_ESSAY).refused("0.05");
      }
    }
    assertThat(refusals("no-credit")).isEqualTo(3);
    assertNothingIsLeft();
  }

  @Test
  void aDeniedOwnerWhoseDataCameFirstLeavesNoFile() throws IOException {
    server.queue("hall", denying("alice"), "laser");
    try (Client client = sendingTo("hall")) {
      client.data(pages(1)).accepted().control(ALICES_ESSAY).refused("alice may not print");
    }
    assertNothingIsLeft();
  }

  @Test
  void aJobThatTheCountRefusesIsNotAcknowledgedOrCharged() throws IOException {
    server.restrictedUser("alice", "0.10");
    try (Client dear = sendingTo("hall");
        Client damaged = sendingTo("hall")) {
      dear.control(ALICES_ESSAY).accepted().data(pages(3)).refused("0.15");
      damaged.control("Pbob\nldfA001desk\n").accepted();
      damaged.data("%PDF-1.7\nand no more").refused("prints only what it can count");
    }
    assertThat(jobs()).hasSize(2).allMatch(job -> job.stage() == Stage.ABORTED);
    assertThat(server.credit("alice").balance()).hasToString("0.10");
    awaitFiles(0);
  }

  @Test
  void aJobIsRefusedWhileTheDatabaseIsAway() throws IOException {
    try (Client client = sendingTo("hall")) {
      client.control(ALICES_ESSAY).accepted();
      TestPostgres.takeAway(server.databaseName);
      client.data(pages(1)).refused("database is away");
    } finally {
      TestPostgres.bringBack(server.databaseName);
    }
    assertThat(TestSpool.soon().ignoreExceptions().until(this::jobs, any -> true)).isEmpty();
  }

  @Test
  void aJobIsRefusedWhenItsFileCannotBeWritten() throws IOException {
    Files.delete(server.documentsFolder());
    try (Client client = sendingTo("hall")) {
      client.control(ALICES_ESSAY).accepted().data(pages(200_000)).refused("cannot store");
    }
    assertThat(jobs()).isEmpty();
  }

  @Test
  void anHonestSizeOverTheLimitIsRefusedAtOnceAndAnEndlessStreamAtTheLimit() throws IOException {
    try (Client honest = sendingTo("hall");
        Client endless = sendingTo("hall")) {
      honest.announce(5L << 30, "dfA").refused("larger than the limit");
      endless.control(ALICES_ESSAY).accepted().announce(0, "dfA001desk").accepted();
      assertThatIOException()
          .isThrownBy(
              () -> {
                for (int round = 0; round < 1000; round++) {
                  endless.send(new byte[1 << 20]);
                }
              });
    }
    assertThat(refusals("too-large")).isEqualTo(2);
    assertNothingIsLeft();
  }

  @Test
  void aTransferThatBreaksOffLeavesNothing() throws IOException {
    try (Client cut = sendingTo("hall");
        Client stream = sendingTo("hall");
        Client half = sendingTo("hall")) {
      cut.control(ALICES_ESSAY).accepted().announce(1000, "dfA001desk").accepted().say(pages(1));
      stream.control(ALICES_ESSAY).accepted().announce(0, "dfA001desk").accepted().say(pages(1));
      half.control("Palice\nldfA\nldfB\n").accepted().data("dfA", pages(1)).accepted();
      awaitFiles(3);
      stream.reset();
    }
    TestSpool.soon().until(() -> refusals("broken-off") == 3);
    assertNothingIsLeft();
  }

  @Test
  void anEmptyFileIsRefusedAndNotTakenForAStream() throws IOException {
    try (Client client = sendingTo("hall")) {
      assertThat(client.control(ALICES_ESSAY).accepted().data("").read()).isEqualTo(1);
    }
    assertThat(refusals("empty")).isEqualTo(1);
    assertNothingIsLeft();
  }

  @Test
  void malformedRequestsAreToldWhatIsWrong() throws IOException {
    assertThat(ask("GET / HTTP/1.1")).contains("0x47 begins no LPD command");
    try (Client sizeless = sendingTo("hall");
        Client idle = sendingTo("hall");
        Client longer = sendingTo("hall")) {
      sizeless.announce(-5, "dfA").refused("without a size");
      idle.control("Palice\n").refused("names nothing to print");
      longer.announce(3, "dfA").accepted().say("four\0").refused("after the 3 bytes");
    }
    assertNothingIsLeft();
  }

  @Test
  void linesControlFilesAndFilesThatWaitHaveLimits() throws IOException {
    assertThat(ask("\3" + "q".repeat(Command.LONGEST))).contains("limit of 4,096 bytes");
    try (Client wordy = sendingTo("hall");
        Client hoarder = sendingTo("hall")) {
      wordy.say("\2" + (ReceiveJob.CONTROL_BYTES + 1) + " cfA\n").refused("131,072 bytes");
      for (int file = 0; file <= server.spool.limits().documents(); file++) {
        hoarder.data("df" + file, pages(1)).accepted();
      }
      hoarder.announce(1, "more").refused("at most 5 files");
    }
    assertNothingIsLeft();
  }

  @Test
  void aConnectionTakesOnlySoManySubcommands() throws IOException {
    try (Client client = sendingTo("hall")) {
      assertThat(client.send("\1\n".repeat(ReceiveJob.SUBCOMMANDS + 1)).rest())
          .startsWith("\0".repeat(ReceiveJob.SUBCOMMANDS) + "\1A connection takes 10,000 files");
    }
  }

  @Test
  void silentSendersAreRefusedWhenTheirTimeIsUp() throws IOException {
    reopenWith(new Limits(SHORT, SHORT, LONG, LONG, LONG, 100, 100));
    try (Client mute = connect();
        Client stalled = connect()) {
      stalled.say("\2hall\n\3" + "5000 dfA\n" + pages(1)).accepted().accepted();
      mute.refused("No whole request came");
      stalled.refused("Less than 1 KB came");
    }
    assertNothingIsLeft();
  }

  @Test
  void aConnectionEndsWithItsLifetime() throws IOException {
    reopenWith(new Limits(LONG, LONG, LONG, LONG, SHORT, 100, 100));
    try (Client client = connect()) {
      client.refused("A connection may last");
    }
  }

  @Test
  void stalledSendersHoldUpNobodyAndOneAddressGetsOnlyItsShare() throws IOException {
    reopenWith(new Limits(LONG, LONG, LONG, LONG, LONG, 100, 2));
    try (Client stalled = sendingTo("hall");
        Client busy = sendingTo("hall")) {
      stalled.announce(5000, "dfA").accepted().say("Some");
      assertThatIOException().isThrownBy(() -> ask("\3hall"));
      assertThat(refusals("too-many-connections")).isEqualTo(1);
      busy.control(ALICES_ESSAY).accepted().data(pages(1)).accepted();
      assertThat(printed(1)).containsExactly(pages(1));
    }
    TestSpool.soon().ignoreExceptions().until(() -> ask("\3hall").contains("no entries"));
  }

  @Test
  void closingLetsATransferFinishAndTellsAnIdleClient() throws IOException {
    CompletableFuture<Void> closing;
    try (Client idle = connect();
        Client busy = sendingTo("hall")) {
      busy.control(ALICES_ESSAY).accepted().announce(8, "dfA001desk").accepted().say("Some");
      closing = CompletableFuture.runAsync(lpd::close);
      idle.refused("is stopping");
      busy.say("more\0").accepted();
    }
    closing.join();
    assertThat(printed(1)).containsExactly("Somemore");
  }

  @Test
  void aTakenPortIsOneClearLine() {
    InetSocketAddress taken = new InetSocketAddress(ANY_PORT.getAddress(), lpd.port());
    assertThatIOException()
        .isThrownBy(() -> LpdPort.open(taken, server.site, server.spool, server.meters))
        .withMessageContainingAll("port " + lpd.port(), "taken", "--lpd-port")
        .withMessageNotContaining("\n");
  }
}
