package dev.platen.drivers.program;

import dev.platen.spool.connector.Outcome;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import reactor.core.publisher.Mono;

/** How a link that runs a program heeds the spool's signal to stop. */
public final class Sending {
  /** Why a program is stopped on that signal, which does not tell the two causes apart. */
  public static final String STOPPED = "the job was cancelled or the server is stopping";

  private Sending() {}

  /** Starts nothing if the signal has come already. */
  public static Mono<Outcome> unlessStopped(Mono<Void> stop, Supplier<Mono<Outcome>> sending) {
    return Mono.firstWithSignal(stop.thenReturn(true), Mono.just(false))
        .flatMap(stopped -> stopped ? Mono.just(new Outcome.NotTaken(STOPPED)) : sending.get());
  }

  /** Waits for {@code answer}, and runs {@code onStop} if the signal comes or nobody waits. */
  public static <T> Mono<T> await(Mono<T> answer, Mono<Void> stop, Runnable onStop) {
    AtomicBoolean settled = new AtomicBoolean();
    Runnable once =
        () -> {
          if (!settled.getAndSet(true)) {
            onStop.run();
          }
        };
    return Mono.firstWithSignal(answer, stop.then(Mono.fromRunnable(once)).then(Mono.never()))
        .doOnNext(answered -> settled.set(true))
        .doOnCancel(once);
  }
}
