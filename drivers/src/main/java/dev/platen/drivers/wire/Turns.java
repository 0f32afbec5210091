package dev.platen.drivers.wire;

import dev.platen.spool.connector.PrinterAwayException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Lets connections to one device follow each other, in the order they were asked for. */
@SuppressWarnings("FutureReturnValueIgnored") // These futures never fail.
final class Turns {
  private static final String BUSY =
      "it is still busy with a job sent under another printer's name";

  /** For each device in use, what completes when the last in line is done. */
  private final Map<String, CompletableFuture<Void>> lines = new ConcurrentHashMap<>();

  /** Fails with {@link PrinterAwayException} after waiting for {@code patience}. */
  Mono<Wire> take(String device, Duration pause, Duration patience, Mono<Wire> connect) {
    return Mono.defer(
        () -> {
          CompletableFuture<Void> done = new CompletableFuture<>();
          CompletableFuture<Void> ahead =
              Objects.requireNonNullElse(
                  lines.put(device, done), CompletableFuture.completedFuture(null));
          done.thenRun(() -> lines.remove(device, done));
          AtomicBoolean connected = new AtomicBoolean();
          return Mono.fromFuture(ahead, true)
              .timeout(patience.plus(pause))
              .onErrorMap(late -> new PrinterAwayException(BUSY, late))
              .then(connect)
              .doOnNext(
                  wire -> {
                    connected.set(true);
                    wire.whenClosed(() -> finish(done, pause));
                  })
              .doOnDiscard(Wire.class, Wire::close)
              .doFinally(
                  signal -> {
                    if (!connected.get()) {
                      ahead.thenRun(() -> finish(done, Duration.ZERO));
                    }
                  });
        });
  }

  /** On another stack even without a pause, since a long line of those who gave up ends at once. */
  private static void finish(CompletableFuture<Void> turn, Duration pause) {
    Schedulers.parallel()
        .schedule(() -> turn.complete(null), pause.toMillis(), TimeUnit.MILLISECONDS);
  }
}
