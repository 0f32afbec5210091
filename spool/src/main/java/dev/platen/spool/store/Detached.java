package dev.platen.spool.store;

import reactor.core.publisher.Mono;

/** For work that must not stop halfway because a client hung up. */
public final class Detached {
  private Detached() {}

  /** Once subscribed to, {@code work} runs to its end even if the subscriber cancels. */
  public static <T> Mono<T> run(Mono<T> work) {
    // A cached Mono never passes a cancellation upstream.
    return Mono.defer(work::cache);
  }
}
