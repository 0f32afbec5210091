package dev.platen.spool.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.platen.spool.routing.Courier.Result;
import org.junit.jupiter.api.Test;

class PaceTest {
  private final Pace pace = new Pace();

  @Test
  void withAStatedSpeedWhatWasSentAddsUpAndRunsDown() {
    send(0, 1, new Result(null, 10, false), 30);
    send(1, 2, new Result(null, 5, false), 30);

    assertThat(pace.wait(2, false)).isEqualTo(28);
    assertThat(pace.wait(31, false)).isZero();
    assertThat(pace.secondsASide(30)).hasValue(2);
  }

  @Test
  void aJobThatIsKnownToHavePrintedOrWasNotTakenLeavesNothingWaiting() {
    send(0, 1, new Result(null, 10, true), 30);
    send(1, 2, new Result("busy", 0, false), 30);

    assertThat(pace.wait(2, false)).isZero();
  }

  @Test
  void anUnstatedSpeedFollowsTheLatestJobsAndIgnoresFailures() {
    send(0, 10, new Result("timed out", 0, false), 0);
    assertThat(pace.secondsASide(0)).isEmpty();
    send(10, 50, new Result(null, 10, false), 0);
    assertThat(pace.secondsASide(0)).hasValue(4);
    assertThat(pace.wait(50, false)).isZero();

    for (int at = 50; at < 300; at += 10) {
      send(at, at + 10, new Result(null, 10, false), 0);
    }
    assertThat(pace.secondsASide(0)).hasValueCloseTo(1.0, within(0.01));
  }

  @Test
  void anOverduePrinterIsExpectedToNeedAsLongAgainAndThenCountsAsStalled() {
    pace.begin(100, 10);

    assertThat(pace.wait(104, true)).isEqualTo(6);
    assertThat(pace.wait(140, true)).isEqualTo(30);
    assertThat(pace.stalled(180)).isFalse();
    assertThat(pace.stalled(181)).isTrue();
  }

  private void send(double from, double to, Result result, int pagesPerMinute) {
    pace.begin(from, 7);
    pace.end(to, result, pagesPerMinute);
  }
}
