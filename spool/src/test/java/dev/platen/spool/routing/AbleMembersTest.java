package dev.platen.spool.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.platen.spool.connector.Outcome;
import dev.platen.spool.job.Job;
import dev.platen.spool.job.Reason;
import dev.platen.spool.job.Stage;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import dev.platen.spool.pipeline.Actor;
import dev.platen.spool.site.Handling.Strategy;
import dev.platen.spool.store.Tokens;
import dev.platen.testing.SamplePdf;
import dev.platen.testing.TestSpool;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class AbleMembersTest extends PoolFixture {
  private static final int MANY = Dispatcher.FRONT + 2 * Lookout.PAGE;

  @Test
  void eachNeedFindsTheMemberThatMeetsIt() {
    PageSize a3 = PageSize.called("a3").orElseThrow();
    member("plain", plain(false, false, PageSize.A4, "pdf"));
    member("colour", plain(true, false, PageSize.A4, "pdf"));
    member("duplex", plain(false, true, PageSize.A4, "pdf"));
    member("large", plain(false, false, a3, "pdf"));
    member("text", plain(false, false, PageSize.A4, "text"));
    pool(Strategy.PRIORITY, "plain", "colour", "duplex", "large", "text");
    byte[] pdf = SamplePdf.of(2, 0);

    assertThat(printerOf(submit(pdf))).isEqualTo("plain");
    assertThat(printerOf(submit(COLOUR))).isEqualTo("colour");
    assertThat(printerOf(submit(COLOUR, PrintOptions.NONE.withGrayscale(true)))).isEqualTo("plain");
    assertThat(printerOf(submit(pdf, PrintOptions.NONE.withSides(Sides.TWO_SIDED_LONG_EDGE))))
        .isEqualTo("duplex");
    assertThat(printerOf(submit(pdf, PrintOptions.NONE.withMedia(a3)))).isEqualTo("large");
    assertThat(printerOf(submit(MONO))).isEqualTo("text");
  }

  @Test
  void aJobThatNoMemberCanPrintSaysWhatIsLacking() {
    member("a", can().add("format", "pdf"));
    member("b", can().add("format", "zpl"));
    pool(Strategy.EARLIEST_FINISH, "a", "b");
    test.restrictedUser("alice", "1.00");

    assertThatThrownBy(() -> submit(MONO))
        .hasMessageContainingAll("on a: it takes only pdf", "on b: it takes only zpl");
  }

  @Test
  void monoJobsPassAnyNumberOfColourJobsWhichSayWhatTheyWaitFor() {
    List<Integer> colour = manyColourJobs(() -> fake("colour").away = true);

    assertThat(printerOf(submit(MONO))).isEqualTo("mono");
    assertThat(printerOf(submit(MONO))).isEqualTo("mono");
    Job waiting = awaitMessage(colour.get(MANY - 1), "Waiting for colour (connection refused)");
    assertThat(waiting.status().reason()).isEqualTo(Reason.PRINTER_STOPPED);
    assertThat(test.spool.status(pool).block().obstacle()).isNull();

    int passedOver = colour.get(Dispatcher.FRONT + 1);
    test.spool
        .amend(
            passedOver,
            Actor.ADMINISTRATOR,
            ticket -> ticket.withOptions(PrintOptions.NONE.withGrayscale(true)))
        .block();
    assertThat(printerOf(passedOver)).isEqualTo("mono");
    assertThat(fake("mono").taken).hasSize(3);
  }

  @Test
  void aMonoJobPassesColourJobsThatWaitForABusyPrinterToo() {
    List<Integer> colour = manyColourJobs(() -> fake("colour").stallNext());

    assertThat(printerOf(submit(MONO))).isEqualTo("mono");
    assertThat(test.spool.job(colour.get(MANY - 1)).block().status().message())
        .isEqualTo("Waiting for a printer.");

    member("mono", can().add("color", true));
    assertThat(printerOf(colour.get(1))).isEqualTo("mono");
  }

  @Test
  void aRejectedJobGoesToAnotherMemberAndEndsOnlyWhenAllHaveRejectedIt() {
    pool(Strategy.PRIORITY, "a", "b");
    fake("a").answerNext(Mono.just(new Outcome.Rejected("bad request")));
    assertThat(printerOf(submit(MONO))).isEqualTo("b");

    fake("a").answerNext(Mono.just(new Outcome.Rejected("bad request")));
    fake("b").answerNext(Mono.just(new Outcome.Rejected("too long")));
    assertThat(test.awaitStage(submit(MONO), Stage.ABORTED).status().message())
        .isEqualTo("It cannot be printed on b: too long.");
    assertThat(printerOf(submit(MONO))).isEqualTo("a");
    assertThat(test.credit("alice").balance()).hasToString("-0.10");
  }

  private List<Integer> manyColourJobs(Runnable hindrance) {
    member("colour", can().add("color", true));
    member("mono", can().add("color", false));
    pool(Strategy.EARLIEST_FINISH, "colour", "mono");
    hindrance.run();
    return Flux.range(0, MANY)
        .flatMap(
            each ->
                test.spool.print(
                    TestSpool.submission(pool, "alice", PrintOptions.NONE), TestSpool.body(COLOUR)),
            16)
        .map(Job::id)
        .collectSortedList()
        .block();
  }

  private static Tokens plain(boolean color, boolean duplex, PageSize paper, String format) {
    return can()
        .add("color", color)
        .add("duplex", duplex)
        .add("media", paper.pwgName())
        .add("format", format);
  }
}
