package dev.platen.auth;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Checks passwords away from the event loops, with a bounded queue. */
final class Checker {
  /** More than one network's allowance, so that no one network can fill the queue. */
  static final int PLACES = 512;

  private static final Scheduler THREADS =
      Schedulers.newBoundedElastic(Passwords.AT_ONCE, PLACES, "password", 60, true);

  private final AtomicInteger waiting = new AtomicInteger();
  private final int places;
  private final BiPredicate<String, @Nullable String> matches;

  Checker(int places, BiPredicate<String, @Nullable String> matches) {
    this.places = places;
    this.matches = matches;
  }

  /** Fails with {@link LoginException.Kind#BUSY} when the queue is full. */
  Mono<Boolean> check(String password, @Nullable String hash) {
    return Mono.using(
        waiting::incrementAndGet,
        place ->
            place > places
                ? Mono.error(LoginException.busy())
                : Mono.fromSupplier(() -> matches.test(password, hash)).subscribeOn(THREADS),
        place -> waiting.decrementAndGet());
  }
}
