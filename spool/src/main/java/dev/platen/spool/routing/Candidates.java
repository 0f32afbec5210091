package dev.platen.spool.routing;

import dev.platen.spool.cost.Usage;
import dev.platen.spool.job.JobReads.Ready;
import dev.platen.spool.site.Queue;
import dev.platen.spool.store.DatabaseException;
import dev.platen.spool.store.Memo;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Finds out which members can print a job, and remembers it until the job or its queue changes. */
final class Candidates {
  private static final Logger LOG = LoggerFactory.getLogger(Candidates.class);
  private static final int REMEMBERED = 10_000;
  private static final int AT_ONCE = 4;

  private record Version(int job, Instant changed, Queue queue) {}

  private final Memo<Version, Map<Integer, Usage>> ablest;

  Candidates(Courier courier) {
    ablest = new Memo<>(REMEMBERED, Duration.ofHours(1), version -> ask(courier, version));
  }

  Mono<Candidate> of(Ready job, Queue queue) {
    return queue.printers().size() == 1
        ? Mono.just(new Candidate(job, queue, Map.of()))
        : ablest
            .get(new Version(job.job(), job.changed(), queue))
            .map(usage -> new Candidate(job, queue, usage));
  }

  /** In the same order. */
  Mono<List<Candidate>> of(List<Ready> jobs, Function<Ready, Queue> queue) {
    return Flux.fromIterable(jobs)
        .flatMapSequential(job -> of(job, queue.apply(job)), AT_ONCE)
        .collectList();
  }

  /** One job that cannot be planned must not fail every round, and so stop every queue. */
  private static Mono<Map<Integer, Usage>> ask(Courier courier, Version version) {
    return courier
        .ablest(version.job(), version.queue())
        .onErrorResume(
            failure -> !(failure instanceof DatabaseException),
            failure -> {
              LOG.error("job {} could not be matched to printers", version.job(), failure);
              return Mono.just(Map.of());
            });
  }
}
