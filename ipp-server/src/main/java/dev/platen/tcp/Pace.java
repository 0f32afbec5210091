package dev.platen.tcp;

import java.time.Duration;

/**
 * An allowance of time for one or more reads. Only time spent waiting for the sender counts, so a
 * slow disk is never held against it.
 */
public final class Pace {
  private static final int KILOBYTE = 1024;

  private final Duration period;
  private final long leastBytes;
  private final boolean idle;
  private long waited;
  private long received;

  private Pace(Duration period, long leastBytes, boolean idle) {
    this.period = period;
    this.leastBytes = leastBytes;
    this.idle = idle;
  }

  /** For all the reads together. */
  public static Pace within(Duration period) {
    return new Pace(period, Long.MAX_VALUE, false);
  }

  /** Likewise, while nothing is under way: a server that is stopping does not wait for it. */
  public static Pace idleFor(Duration period) {
    return new Pace(period, Long.MAX_VALUE, true);
  }

  public static Pace kilobyteEvery(Duration period) {
    return new Pace(period, KILOBYTE, false);
  }

  boolean idle() {
    return idle;
  }

  long nanosLeft() {
    return period.toNanos() - waited;
  }

  void got(int bytes, long afterNanos) {
    received += bytes;
    waited += afterNanos;
    if (received >= leastBytes) {
      received = 0;
      waited = 0;
    }
  }

  Refusal missed() {
    String what = leastBytes == KILOBYTE ? "Less than 1 KB" : "No whole request";
    return new Refusal(
        Refusal.Reason.TOO_SLOW,
        "%s came in %d seconds; check the network and try again."
            .formatted(what, period.toSeconds()));
  }
}
