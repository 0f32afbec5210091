package dev.platen.spool.connector;

import reactor.core.publisher.Mono;

/** An open way to a printer, good for one parcel. */
public interface Link {
  /**
   * Sends the parcel from its file, under back-pressure. Always answers with an outcome, never with
   * an error.
   *
   * @param stop completes when the job is cancelled or the server must stop. The link then answers
   *     at once with what it knows: not taken before the first byte, delivered after the last, and
   *     in doubt between them.
   */
  Mono<Outcome> send(Parcel parcel, Mono<Void> stop);

  /** Frees the link, used or not, without blocking. Safe to call twice. */
  void close();
}
