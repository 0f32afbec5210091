package dev.platen.spool.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.cost.Money;
import dev.platen.spool.routing.Table.Member;
import dev.platen.spool.site.Handling.Strategy;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChoiceTest {
  @Test
  void aLongJobWaitsForTheFastPrinterWhileAShortOneTakesTheSlow() {
    Table pool = new Table(Strategy.EARLIEST_FINISH);
    pool.member("slow", 10);
    pool.member("fast", 60).begin(20);

    assertThat(pool.play(pool.job(50), pool.job(2))).containsExactly("2@slow");
  }

  @Test
  void pagesInAPrintersMemoryCountAsWaitingUntilTheyMustHavePrinted() {
    Table pool = new Table(Strategy.EARLIEST_FINISH);
    Member slow = pool.member("slow", 30);
    pool.member("fast", 60).took(100, 1);

    assertThat(pool.play(pool.job(5))).containsExactly("1@slow");
    slow.end(5);
    pool.now = 99;
    assertThat(pool.play(pool.job(5))).containsExactly("2@fast");
  }

  @Test
  void unstatedSpeedsAreLearntAndANewMemberIsTried() {
    Table pool = new Table(Strategy.EARLIEST_FINISH);
    pool.member("slow", 0).took(2, 8);
    pool.member("fast", 0).took(2, 2);
    assertThat(pool.play(pool.job(10))).containsExactly("1@fast");

    pool.member("new", 0);
    assertThat(pool.play(pool.job(10))).containsExactly("2@new");
  }

  @Test
  void aMemberThatSeemedSlowDuringAJamGetsWorkAgainWhenJobsPileUp() {
    Table pool = new Table(Strategy.EARLIEST_FINISH);
    pool.member("jammed", 0).took(1, 3600);
    pool.member("other", 0).took(1, 1);

    Candidate[] front =
        Stream.generate(() -> pool.job(1)).limit(Dispatcher.FRONT).toArray(Candidate[]::new);
    assertThat(pool.play(front)).containsExactly("1@other", "8@jammed");
  }

  @Test
  void printersThatTakeJobsIntoMemoryShareThePagesThoughOneSeemsFaster() {
    Table pool = new Table(Strategy.EARLIEST_FINISH);
    Member a = pool.member("a", 0);
    Member b = pool.member("b", 0);
    a.took(50, 0.1);
    b.took(1, 0.1);

    assertThat(pool.play(pool.job(30))).containsExactly("1@b");
    b.end(30);
    assertThat(pool.play(pool.job(30))).containsExactly("2@b");
    b.end(30);
    assertThat(pool.play(pool.job(30))).containsExactly("3@a");
  }

  @Test
  void lowestCostWaitsForTheCheapestAndSharesAmongEquals() {
    Table pool = new Table(Strategy.LOWEST_COST);
    pool.member("dear", 60).aSide = Money.parse("0.03");
    pool.member("a", 10).aSide = Money.parse("0.01");
    pool.member("b", 20).aSide = Money.parse("0.01");

    assertThat(pool.play(pool.job(4), pool.job(4), pool.job(4))).containsExactly("1@b", "2@a");
  }

  @Test
  void priorityWaitsForTheFirstMemberThatIsAble() {
    Table pool = new Table(Strategy.PRIORITY);
    pool.member("first", 10);
    Member second = pool.member("second", 60);
    Member third = pool.member("third", 60);

    assertThat(pool.play(pool.job(1), pool.job(1), pool.job(1, second, third)))
        .containsExactly("1@first", "3@second");
  }

  @Test
  void roundRobinWaitsForThePrinterWhoseTurnItIs() {
    Table pool = new Table(Strategy.ROUND_ROBIN);
    Member a = pool.member("a", 10);
    Member b = pool.member("b", 60);
    assertThat(pool.play(pool.job(1), pool.job(1))).containsExactly("1@a", "2@b");

    Candidate[] next = {pool.job(1), pool.job(1)};
    b.end(1);
    assertThat(pool.play(next)).isEmpty();
    a.end(1);
    assertThat(pool.play(next)).containsExactly("3@a", "4@b");
  }
}
