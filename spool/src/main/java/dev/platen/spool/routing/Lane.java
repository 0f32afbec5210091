package dev.platen.spool.routing;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * One printer as the dispatcher sees it: free, in use, or resting after a failure. Only the
 * dispatcher's thread changes it.
 */
final class Lane {
  private static final Duration FIRST_REST = Duration.ofMillis(250);
  private static final Duration LONGEST_REST = Duration.ofSeconds(10);

  private record Use(int job, Sinks.Empty<Void> stop) {}

  private @Nullable Use use;
  private boolean resting;
  private Duration nextRest = FIRST_REST;
  private long lastTurn;
  private volatile @Nullable String trouble;

  boolean free() {
    return use == null && !resting;
  }

  boolean inUse() {
    return use != null;
  }

  /** Why the printer did not take its last job, or null if it did. Any thread may ask. */
  @Nullable String trouble() {
    return trouble;
  }

  long lastTurn() {
    return lastTurn;
  }

  /** Takes the lane for a job, and answers with the signal that {@link #stop} completes. */
  Mono<Void> take(int job, long turn) {
    Use taken = new Use(job, Sinks.empty());
    use = taken;
    lastTurn = turn;
    return taken.stop().asMono();
  }

  boolean carries(int job) {
    return use != null && use.job() == job;
  }

  void stop() {
    if (use != null) {
      use.stop().tryEmitEmpty();
    }
  }

  /** The printer answered as it should. */
  void succeed() {
    use = null;
    trouble = null;
    nextRest = FIRST_REST;
  }

  /** Starts a rest, twice as long as the last, and answers how long it is. */
  Duration fail(String reason) {
    use = null;
    trouble = reason;
    resting = true;
    Duration rest = nextRest;
    Duration doubled = rest.multipliedBy(2);
    nextRest = doubled.compareTo(LONGEST_REST) < 0 ? doubled : LONGEST_REST;
    return rest;
  }

  void endRest() {
    resting = false;
  }
}
