package dev.platen.spool.pipeline;

import java.time.Duration;

/**
 * The spool's limits.
 *
 * @param jobBytes of all a job's documents together, uncompressed
 * @param documents in one job
 * @param nextDocument how long an open job waits for its next document
 * @param drain how long jobs in mid-send get to finish when the server stops
 */
public record SpoolLimits(long jobBytes, int documents, Duration nextDocument, Duration drain) {
  public static final SpoolLimits DEFAULT =
      new SpoolLimits(16L << 30, 1000, Duration.ofMinutes(5), Duration.ofSeconds(20));

  public SpoolLimits withJobBytes(long jobBytes) {
    return new SpoolLimits(jobBytes, documents, nextDocument, drain);
  }
}
