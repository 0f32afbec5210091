package dev.platen.spool.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Runs the writes that arrived during one commit in the next, one after another in a single
 * transaction. An idle server commits each write at once; a busy one pays for one sync, and one
 * hold on a popular account's row, for many jobs.
 *
 * <p>If a write fails, its transaction is rolled back and each of the others is run again alone. If
 * the commit itself fails, nothing is run again, since it may have taken effect.
 */
final class GroupCommit {
  private static final int MOST_IN_A_COMMIT = 128;

  /** Runs work in a transaction and commits it. */
  interface Transactions {
    Mono<Void> run(Function<Sql, Mono<Void>> work);
  }

  private final Transactions transactions;
  private final Queue<Write<?>> waiting = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean running = new AtomicBoolean();

  GroupCommit(Transactions transactions) {
    this.transactions = transactions;
  }

  <T> Mono<T> write(Function<Sql, Mono<T>> work) {
    return Mono.defer(
        () -> {
          Write<T> write = new Write<>(work);
          waiting.add(write);
          runNext();
          return write.answer.asMono();
        });
  }

  private void runNext() {
    if (waiting.isEmpty() || !running.compareAndSet(false, true)) {
      return;
    }
    List<Write<?>> batch = new ArrayList<>();
    while (batch.size() < MOST_IN_A_COMMIT && !waiting.isEmpty()) {
      batch.add(waiting.remove());
    }
    commit(batch)
        .doFinally(
            signal -> {
              running.set(false);
              runNext();
            })
        .subscribe();
  }

  private Mono<Void> commit(List<Write<?>> batch) {
    AtomicBoolean aWriteFailed = new AtomicBoolean();
    return transactions
        .run(
            sql ->
                Flux.fromIterable(batch)
                    .concatMap(write -> write.run(sql))
                    .doOnError(failure -> aWriteFailed.set(true))
                    .then())
        .doOnSuccess(committed -> batch.forEach(Write::succeed))
        .onErrorResume(
            failure -> {
              if (aWriteFailed.get() && batch.size() > 1) {
                return Flux.fromIterable(batch).concatMap(write -> commit(List.of(write))).then();
              }
              batch.forEach(write -> write.answer.tryEmitError(failure));
              return Mono.empty();
            });
  }

  private static final class Write<T> {
    private final Function<Sql, Mono<T>> work;
    private final Sinks.One<T> answer = Sinks.one();
    private @Nullable T result;

    Write(Function<Sql, Mono<T>> work) {
      this.work = work;
    }

    Mono<Void> run(Sql sql) {
      result = null;
      return Mono.defer(() -> work.apply(sql)).doOnNext(value -> result = value).then();
    }

    void succeed() {
      if (result == null) {
        answer.tryEmitEmpty();
      } else {
        answer.tryEmitValue(result);
      }
    }
  }
}
