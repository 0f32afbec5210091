package dev.platen.spool.routing;

import dev.platen.spool.routing.Courier.Stop;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * One printer as the dispatcher sees it: free, in use, or resting after a failure. Only the
 * dispatcher's thread changes it.
 */
final class Lane {
  /** Stands for the job of a turn that only tries whether the printer is back. */
  static final int PROBE = 0;

  private static final Duration FIRST_REST = Duration.ofMillis(250);
  private static final Duration LONGEST_REST = Duration.ofSeconds(10);
  private static final double TRUST_SECONDS = 30;

  private record Use(int job, Sinks.One<Stop> stop) {}

  private final Pace pace = new Pace();
  private volatile @Nullable Use use;
  private volatile @Nullable String trouble;
  private boolean resting;
  private boolean cutShort;
  private Duration nextRest = FIRST_REST;
  private long lastTurn;
  private double trustedUntil = Double.NEGATIVE_INFINITY;

  Pace pace() {
    return pace;
  }

  boolean free() {
    return use == null && !resting;
  }

  /** Any thread may ask. */
  boolean inUse() {
    return use != null;
  }

  /** The job of its turn, or {@link #PROBE}. Any thread may ask. */
  int job() {
    Use now = use;
    return now == null ? PROBE : now.job();
  }

  /** Why the printer did not take its last job, or null if it did. Any thread may ask. */
  @Nullable String trouble() {
    return trouble;
  }

  /** Whether it took a job so lately that it is surely still there. */
  boolean trusted(double now) {
    return now < trustedUntil;
  }

  long lastTurn() {
    return lastTurn;
  }

  /** Takes the lane for a job, and answers with the signal that {@link #stop} gives. */
  Mono<Stop> take(int job, long turn) {
    Use taken = new Use(job, Sinks.one());
    use = taken;
    cutShort = false;
    lastTurn = turn;
    return taken.stop().asMono();
  }

  void stop(Stop why) {
    Use now = use;
    if (now != null) {
      cutShort = true;
      now.stop().tryEmitValue(why);
    }
  }

  /** Whether we stopped the turn, so that its failure says nothing of the printer. */
  boolean cutShort() {
    return cutShort;
  }

  /** Ends a turn that showed neither that the printer works nor that it does not. */
  void release() {
    use = null;
  }

  /**
   * A printer that answers but is always busy must not have its rests cut short, hence {@code
   * tookAJob}.
   */
  void succeed(double now, boolean tookAJob) {
    use = null;
    trouble = null;
    if (tookAJob) {
      nextRest = FIRST_REST;
      trustedUntil = now + TRUST_SECONDS;
    }
  }

  /** Starts a rest, twice as long as the last, and answers how long it is. */
  Duration fail(String reason) {
    use = null;
    trouble = reason;
    resting = true;
    trustedUntil = Double.NEGATIVE_INFINITY;
    Duration rest = nextRest;
    Duration doubled = rest.multipliedBy(2);
    nextRest = doubled.compareTo(LONGEST_REST) < 0 ? doubled : LONGEST_REST;
    return rest;
  }

  void endRest() {
    resting = false;
  }
}
