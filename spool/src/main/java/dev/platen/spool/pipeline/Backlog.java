package dev.platen.spool.pipeline;

import dev.platen.spool.job.Job;
import dev.platen.spool.job.JobReads;
import dev.platen.spool.store.DatabaseException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;

/**
 * Runs the work that follows acceptance, on a bounded number of jobs at a time. The rest wait as
 * rows and are fetched, oldest first, as room comes free; so are those that a crash left behind.
 */
final class Backlog {
  private static final Logger LOG = LoggerFactory.getLogger(Backlog.class);
  private static final int IN_HAND = 32;
  private static final Duration AFTER_FAILURE = Duration.ofSeconds(2);

  private final JobReads jobs;
  private final Function<Job, Mono<Job>> work;
  private final Map<Integer, Mono<Job>> inHand = new ConcurrentHashMap<>();
  private final AtomicBoolean fetching = new AtomicBoolean();
  private volatile boolean rowsWait;
  private volatile boolean stopped;

  /** {@code work} must be harmless on a job that has moved on. */
  Backlog(JobReads jobs, Function<Job, Mono<Job>> work) {
    this.jobs = jobs;
    this.work = work;
  }

  /** Starts on the job if there is room and none is ahead of it. */
  void add(Job job) {
    if (rowsWait || fetching.get() || inHand.size() >= IN_HAND) {
      check();
    } else {
      start(job);
    }
  }

  /** For a job whose client waits to hear the result; connections bound their number. */
  Mono<Job> jumpAhead(Job job) {
    return inHand.computeIfAbsent(
        job.id(),
        id ->
            Mono.defer(() -> work.apply(job))
                .doOnSuccess(done -> finished(id))
                .doOnError(failure -> failed(id, failure))
                .cache());
  }

  /** Whether a job would be started on at once. */
  boolean idle() {
    return !rowsWait && inHand.size() < 2;
  }

  /** Looks for rows that wait. */
  void check() {
    rowsWait = true;
    fetch();
  }

  void stop() {
    stopped = true;
  }

  private void start(Job job) {
    jumpAhead(job).onErrorComplete().subscribe();
  }

  private void finished(int job) {
    inHand.remove(job);
    fetch();
  }

  private void failed(int job, Throwable failure) {
    if (!(failure instanceof DatabaseException) && !stopped) {
      LOG.error("job {} could not be queued, and will be tried again", job, failure);
    }
    Mono.delay(AFTER_FAILURE)
        .subscribe(
            rested -> {
              inHand.remove(job);
              check();
            });
  }

  private void fetch() {
    int room = IN_HAND - inHand.size();
    if (stopped || !rowsWait || room < IN_HAND / 2 || !fetching.compareAndSet(false, true)) {
      return;
    }
    rowsWait = false;
    jobs.toCount(List.copyOf(inHand.keySet()), room)
        .doOnNext(found -> found.forEach(this::start))
        .map(found -> found.size() == room)
        .onErrorResume(failure -> Mono.delay(AFTER_FAILURE).thenReturn(true))
        .subscribe(
            more -> {
              if (more) {
                rowsWait = true;
              }
              fetching.set(false);
              fetch();
            });
  }
}
