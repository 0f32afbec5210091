package dev.platen.spool.routing;

import java.util.OptionalDouble;

/**
 * When a printer will be through with what it has been given. Times are seconds on one clock.
 *
 * <p>Most printers take a job into memory long before it is printed, so with a stated speed the
 * pages that were sent count as still waiting until they must have printed. With none, the speed is
 * learnt from how long jobs take to go, and a job that has gone is done.
 */
final class Pace {
  private static final double MEMORY = 0.8;

  /** Enough for a printer to wake and warm up. */
  private static final double GRACE_SECONDS = 60;

  private static final double HALF_LIFE_SECONDS = 120;

  private double recentSides;
  private double recentAt;
  private double secondsSeen;
  private double sidesSeen;
  private double began;
  private double expected;
  private double busyBefore;
  private double busyUntil;

  OptionalDouble secondsASide(int statedPagesPerMinute) {
    if (statedPagesPerMinute > 0) {
      return OptionalDouble.of(60.0 / statedPagesPerMinute);
    }
    return sidesSeen == 0 ? OptionalDouble.empty() : OptionalDouble.of(secondsSeen / sidesSeen);
  }

  /** A printer that is overdue, out of paper perhaps, is expected to need as long again. */
  double wait(double now, boolean inUse) {
    return inUse ? Math.abs(busyUntil - now) : Math.max(0, busyUntil - now);
  }

  /** The sides that it has taken, each counting for less as time passes. */
  double recentSides(double now) {
    return recentSides * Math.pow(0.5, (now - recentAt) / HALF_LIFE_SECONDS);
  }

  /** Whether the turn under way has taken so long that no job should wait for its end. */
  boolean stalled(double now) {
    return now - began > 2 * expected + GRACE_SECONDS;
  }

  void begin(double now, double expectedSeconds) {
    expected = expectedSeconds;
    began = now;
    busyBefore = busyUntil;
    busyUntil = Math.max(busyUntil, now) + expectedSeconds;
  }

  void end(double now, Courier.Result result, int statedPagesPerMinute) {
    if (result.sides() > 0) {
      recentSides = recentSides(now) + (double) result.sides();
      recentAt = now;
      secondsSeen = secondsSeen * MEMORY + (now - began);
      sidesSeen = sidesSeen * MEMORY + (double) result.sides();
    }
    busyUntil =
        result.finished() || statedPagesPerMinute == 0
            ? now
            : Math.max(busyBefore, began) + (double) result.sides() * 60 / statedPagesPerMinute;
  }
}
