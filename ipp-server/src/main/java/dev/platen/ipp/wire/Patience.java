package dev.platen.ipp.wire;

import java.time.Duration;

/**
 * How long a client may keep us waiting.
 *
 * @param attributes for all of a request's attributes
 * @param document for each {@link #LEAST_BYTES} of a document; a phone may render between pages
 * @param leftovers for the rest of a body that we do not need
 */
public record Patience(Duration attributes, Duration document, Duration leftovers) {
  public static final Patience DEFAULT =
      new Patience(Duration.ofSeconds(30), Duration.ofMinutes(5), Duration.ofSeconds(15));

  static final int LEAST_BYTES = 1024;

  /** A client that falls silent while we skip its leftovers is waiting for the reply. */
  static final Duration SILENCE = Duration.ofSeconds(1);
}
