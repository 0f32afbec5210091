package dev.platen.spool.routing;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.time.Duration;
import java.util.concurrent.RejectedExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** The one thread on which routing's state changes, and its clock. */
final class Desk {
  private static final Logger LOG = LoggerFactory.getLogger(Desk.class);

  private final Scheduler thread = Schedulers.newSingle("platen-dispatcher", true);
  private final Scheduler hop = Schedulers.fromExecutor(this::soon);
  private final long epoch = System.nanoTime();
  private final Runnable afterEachChange;
  private volatile boolean closed;

  Desk(Runnable afterEachChange) {
    this.afterEachChange = afterEachChange;
  }

  /**
   * For publishOn, whose cancelling of the thread's own tasks would take a lock on an event loop.
   */
  Scheduler scheduler() {
    return hop;
  }

  void soon(Runnable change) {
    later(Duration.ZERO, change);
  }

  void later(Duration delay, Runnable change) {
    Runnable step =
        () -> {
          change.run();
          afterEachChange.run();
        };
    if (closed) {
      return;
    }
    try {
      thread.schedule(step, delay.toMillis(), MILLISECONDS);
    } catch (RejectedExecutionException stopped) {
      LOG.trace("The dispatcher has stopped; the next start finds the job.", stopped);
    }
  }

  /** In seconds. */
  double now() {
    return (double) (System.nanoTime() - epoch) / 1e9;
  }

  /**
   * The thread lingers, since handing a task to one that is ending takes a lock, perhaps on an
   * event loop.
   */
  void close() {
    later(Duration.ofSeconds(1), thread::dispose);
    closed = true;
  }
}
