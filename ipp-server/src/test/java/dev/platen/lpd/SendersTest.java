package dev.platen.lpd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.platen.spool.job.Job;
import dev.platen.spool.site.UserName;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Replays the habits of real senders. */
class SendersTest extends LpdFixture {
  @Test
  void theJobIsRecordedByTheTimeItsLastFileIsAcknowledged() throws IOException {
    server.restrictedUser("alice", "5.00");
    try (Client client = sendingTo("HALL")) {
      client.control(ALICES_ESSAY).accepted();
      assertThat(jobs()).isEmpty();
      client.data(pages(3)).accepted();
      assertThat(onlyJob().ticket().name()).isEqualTo("Essay");
      assertThat(onlyJob().ticket().origin()).isEqualTo("127.0.0.1");
    }
    assertThat(printed(1)).containsExactly(pages(3));
    assertThat(server.credit("alice").balance()).hasToString("4.85");
  }

  @Test
  void dataThatComesFirstGoesToDiskAndAStrayZeroAfterTheJobIsIgnored() throws IOException {
    String large = "A line of text.\n".repeat(400_000);
    try (Client client = sendingTo("hall")) {
      client.data(large).accepted();
      assertThat(server.documentsFolder().resolve(server.storedFiles().get(0)))
          .hasSize(large.length());
      client.control(ALICES_ESSAY).accepted().say("\0");
      client.data(pages(1)).accepted().control(ALICES_ESSAY).accepted().say("\0");
      assertThat(client.halfClose().rest()).isEmpty();
    }
    assertThat(printed(2).equals(List.of(large, pages(1)))).isTrue();
    assertThat(server.meters.find("platen.refusals").counters()).isEmpty();
  }

  @Test
  void aZeroOrAbsurdSizeIsReadToTheClose() throws IOException {
    List<String> sizes =
        List.of("0", "125899906843000", "999999999999", "2147483647", "4294967295", "9".repeat(30));
    for (String size : sizes) {
      try (Client client = sendingTo("hall")) {
        client.control(ALICES_ESSAY).accepted().announce(size, "dfA001desk").accepted();
        client.say(size).say(pages(2));
      }
    }
    assertThat(printed(sizes.size()))
        .containsExactlyInAnyOrderElementsOf(sizes.stream().map(size -> size + pages(2)).toList());
  }

  @Test
  void aSenderThatCountsNoBytesButOnlyHalfClosesStillHearsTheAcknowledgement() throws IOException {
    try (Client client = sendingTo("hall")) {
      client.control(ALICES_ESSAY).accepted().announce(0, "dfA001desk").accepted();
      assertThat(client.send(pages(1)).halfClose().rest()).isEqualTo("\0");
      assertThat(onlyJob().bytes()).isEqualTo(pages(1).length());
    }
  }

  @Test
  void severalControlFilesFindTheirDataByName() throws IOException {
    try (Client client = sendingTo("hall")) {
      client.control("cfA1", "Palice\nldfA1\n").accepted();
      client.control("cfA2", "Pbob\nldfA2\n").accepted();
      client.data("dfA3", pages(3)).accepted().data("dfA2", pages(2)).accepted();
      client.data("dfA1", pages(1)).accepted().control("cfA3", "Pcarol\nldfA3\n").accepted();
    }
    assertThat(printed(3)).containsExactly(pages(2), pages(1), pages(3));
    assertThat(jobs())
        .extracting(job -> job.user().text())
        .containsExactly("bob", "alice", "carol");
  }

  @Test
  void aJobWithNoUserLineIsTheAnonymousUsers() throws IOException {
    try (Client client = sendingTo("hall")) {
      client.control("Hdesk\nfdfA001desk\n").accepted().data(pages(1)).accepted();
    }
    assertThat(onlyJob().user()).isEqualTo(UserName.ANONYMOUS);
  }

  @Test
  void repeatedPrintLinesAreCopiesOfAllTheJobsDocuments() throws IOException {
    try (Client client = sendingTo("hall")) {
      client.control("Palice\nfdfA\nfdfA\nNone\nfdfB\nfdfB\nNtwo\n").accepted();
      client.data("dfB", pages(2)).accepted().data("dfA", pages(1)).accepted();
    }
    assertThat(printed(1)).containsExactly(pages(1), pages(2), pages(1), pages(2));
    assertThat(onlyJob().progress().used().cost()).hasToString("0.30");
  }

  @Test
  void documentsWithUnequalCopiesAreEachPrintedAsOftenAsAsked() throws IOException {
    try (Client client = sendingTo("hall")) {
      client.control("Palice\nfdfA\nfdfB\nfdfB\n").accepted();
      client.data("dfA", pages(1)).accepted().data("dfB", pages(2)).accepted();
    }
    assertThat(printed(1)).containsExactly(pages(1), pages(2), pages(2));
    assertThat(onlyJob().progress().used().cost()).hasToString("0.25");
  }

  @Test
  void namesInUtf8AndInALegacyCodePageAreTheSameNames() throws IOException {
    try (Client client = sendingTo("hall")) {
      client.control("PSCHOOL\\Jos\351\r\nJR\351sum\351\r\nldfA001desk\r\n").accepted();
      client.data(pages(1)).accepted();
      client.control("Pjos\303\251\nNR\303\251sum\303\251\nldfA001desk\n").accepted();
      client.data(pages(1)).accepted();
    }
    assertThat(jobs())
        .extracting(job -> job.user().text(), job -> job.ticket().name())
        .containsExactly(tuple("josé", "Résumé"), tuple("josé", "Résumé"));
  }

  @Test
  void aFileSentAgainReplacesTheFirst() throws IOException {
    try (Client client = sendingTo("hall")) {
      client.data(pages(1)).accepted().data(pages(2)).accepted().control(ALICES_ESSAY).accepted();
    }
    assertThat(printed(1)).containsExactly(pages(2));
    awaitFiles(0);
  }

  @Test
  void abortDropsWhatIsNotYetAJobAndKeepsWhatWasAcknowledged() throws IOException {
    try (Client client = sendingTo("hall")) {
      client.control(ALICES_ESSAY).accepted().data(pages(1)).accepted();
      client.control("Pbob\nldfA\nldfB\n").accepted().data("dfA", pages(2)).accepted();
      client.say("\1\n").accepted();
      awaitFiles(0);
      client.data("dfB", pages(3)).accepted().halfClose();
      client.refused("before a job had its control file");
    }
    assertThat(printed(1)).containsExactly(pages(1));
    assertThat(jobs()).extracting(Job::user).containsExactly(new UserName("alice"));
    awaitFiles(0);
  }

  @Test
  void printWaitingJobsAndASilentProbeChangeNothing() throws IOException {
    assertThat(ask("\1hall")).isEqualTo("\0");
    try (Client probe = connect()) {
      assertThat(probe.halfClose().rest()).isEmpty();
    }
    assertThat(server.meters.find("platen.refusals").counters()).isEmpty();
  }
}
