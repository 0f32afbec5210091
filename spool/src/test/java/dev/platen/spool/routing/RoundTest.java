package dev.platen.spool.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.cost.Money;
import dev.platen.spool.routing.Seat.Word;
import dev.platen.spool.routing.Table.Member;
import dev.platen.spool.site.Handling.Strategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoundTest {
  @ParameterizedTest
  @EnumSource
  void noJobWaitsLongForAStalledMember(Strategy strategy) {
    Table pool = new Table(strategy);
    pool.member("stalled", 60).begin(5);
    Member spare = pool.member("spare", 1);
    spare.aSide = Money.parse("1");
    spare.took(1, 60);
    Candidate job = pool.job(100);

    assertThat(pool.play(job)).isEmpty();
    assertThat(pool.round.toReview()).containsExactly(1);
    pool.now = 71;
    assertThat(pool.play(job)).containsExactly("1@spare");
  }

  @ParameterizedTest
  @EnumSource
  void aMemberThatIsStoppedOrDoesNotAnswerIsPassedOver(Strategy strategy) {
    Table pool = new Table(strategy);
    pool.member("stopped", 60).word = Word.BLOCKED;
    pool.member("off", 60).word = Word.NONE;
    pool.member("well", 10);

    assertThat(pool.play(pool.job(1), pool.job(1))).containsExactly("1@well");
    assertThat(pool.round.toProbe()).isEmpty();
  }

  @Test
  void aFailingMemberIsProbedUnlessAJobHasNowhereElseToGo() {
    Table pool = new Table(Strategy.PRIORITY);
    Member failing = pool.member("failing", 60);
    pool.member("well", 10);
    failing.lane.fail("connection refused");
    assertThat(pool.play(pool.job(1, failing))).isEmpty();
    assertThat(pool.round.toProbe()).isEmpty();

    failing.lane.endRest();
    assertThat(pool.play(pool.job(1))).containsExactly("2@well");
    assertThat(pool.round.toProbe()).containsExactly(failing.printer);
    assertThat(pool.play(pool.job(1, failing))).containsExactly("3@failing");
    assertThat(pool.round.toProbe()).isEmpty();
  }

  @Test
  void aJobOnItsWayToAPrinterThatMayBeOffKeepsItsPlaceAtTheOthers() {
    Table pool = new Table(Strategy.EARLIEST_FINISH);
    pool.member("a", 60);
    pool.member("b", 60);
    pool.now = 3600;
    Candidate first = pool.job(1);
    Candidate second = pool.job(1);

    assertThat(pool.play(first, second)).containsExactly("1@a");
    assertThat(pool.play(second)).isEmpty();
    pool.unclaimed.clear();
    assertThat(pool.play(second)).containsExactly("2@b");
  }

  @Test
  void tryingTheColourPrinterHoldsUpNoJobForTheMonoOne() {
    Table pool = new Table(Strategy.EARLIEST_FINISH);
    Member colour = pool.member("colour", 60);
    pool.member("mono", 60);
    colour.lane.fail("connection timed out");
    colour.lane.endRest();

    assertThat(pool.play(pool.job(1, colour), pool.job(1))).containsExactly("1@colour", "2@mono");
  }

  @Test
  void inRoundRobinAJobThatWaitsHoldsUpOnlyThePrintersThatItCouldUse() {
    Table pool = new Table(Strategy.ROUND_ROBIN);
    Member colour = pool.member("colour", 60);
    colour.begin(10);
    pool.member("mono", 60).took(1, 1);

    assertThat(pool.play(pool.job(1, colour), pool.job(1))).containsExactly("2@mono");
  }

  @Test
  void aFreeMemberThatNoJobCouldUseIsUnwanted() {
    Table pool = new Table(Strategy.PRIORITY);
    Member colour = pool.member("colour", 60);
    Member spare = pool.member("spare", 60);
    Member mono = pool.member("mono", 60);

    pool.play(pool.job(1, colour, spare));
    assertThat(pool.round.unwanted(pool.queue())).containsExactly(mono.printer);
  }
}
