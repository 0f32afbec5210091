package dev.platen.drivers.program;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.platen.spool.connector.PrinterAwayException;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Runs programs, each on a thread that watches it. Runs beyond the limits wait their turn. */
public final class Programs implements AutoCloseable {
  private static final int MOST_JOBS = 64;
  private static final int MOST_ERRANDS = 16;
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final Duration GRACE = Duration.ofSeconds(3);
  private static final String CLOSING = "the server is stopping";

  // Apart, so that a cancel never waits behind the jobs. Idle threads end by themselves.
  private final Executor jobs = threads("program-job", MOST_JOBS);
  private final Executor errands = threads("program-errand", MOST_ERRANDS);
  private final Launcher launcher;
  private final Map<Run, Executor> runs = new ConcurrentHashMap<>();
  private volatile boolean closed;

  /** Programs inherit {@code environment}, less Platen's own variables and PostgreSQL's. */
  public Programs(Map<String, String> environment) {
    launcher = new Launcher(environment, threads("program-input", MOST_JOBS + MOST_ERRANDS));
  }

  /** Starts a program that prints. Does not block. */
  public Run job(Program program, Allowance allowance, Exchange exchange) {
    return start(jobs, new Run(launcher, program, allowance, exchange));
  }

  /** Starts a program that should be done in moments. Does not block. */
  public Run errand(Program program, Allowance allowance, Exchange exchange) {
    return start(errands, new Run(launcher, program, allowance, exchange));
  }

  /** Fails with {@link PrinterAwayException} if there is no such program to run. */
  public Mono<Void> require(Program program) {
    return Mono.fromCallable(program::locate)
        .subscribeOn(Schedulers.boundedElastic())
        .timeout(PATIENCE)
        .onErrorMap(
            TimeoutException.class, slow -> new IOException(program.path() + " cannot be read"))
        .onErrorMap(
            failure -> new PrinterAwayException(String.valueOf(failure.getMessage()), failure))
        .then();
  }

  /** Stops every run, and blocks until their processes are gone. A cancel may finish first. */
  @Override
  public void close() {
    closed = true;
    await(runs.keySet().stream().filter(run -> errands.equals(runs.get(run))).toList(), GRACE);
    runs.keySet().forEach(run -> run.stop(CLOSING));
    await(runs.keySet(), PATIENCE);
  }

  private static void await(Iterable<Run> some, Duration most) {
    Flux.fromIterable(some).flatMap(Run::exit).take(most).blockLast();
  }

  private Run start(Executor threads, Run run) {
    runs.put(run, threads);
    run.exit().subscribe(exit -> runs.remove(run));
    if (closed) {
      run.stop(CLOSING);
    } else {
      threads.execute(run::perform);
    }
    return run;
  }

  /** The spool sends a printer one job at a time, which bounds the queue. It takes no lock. */
  private static Executor threads(String name, int most) {
    AtomicInteger made = new AtomicInteger();
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(most, most, 30, SECONDS, new LinkedTransferQueue<>());
    pool.allowCoreThreadTimeOut(true);
    pool.setThreadFactory(
        task -> {
          Thread thread = new Thread(task, name + "-" + made.incrementAndGet());
          thread.setDaemon(true);
          return thread;
        });
    return pool;
  }
}
