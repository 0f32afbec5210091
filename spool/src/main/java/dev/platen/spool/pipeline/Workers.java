package dev.platen.spool.pipeline;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Bounded threads for blocking work. Reactor's elastic scheduler ties each task to one thread,
 * where a slow sync or PDF would hold up others while threads stand idle; and cancelling a task
 * there interrupts it, which closes any file channel in use. Neither happens here.
 */
final class Workers {
  private Workers() {}

  /** The threads end by themselves when idle. */
  static Scheduler named(String name, int threads) {
    Executor pool =
        new ForkJoinPool(
            threads,
            owner -> {
              ForkJoinWorkerThread thread =
                  ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(owner);
              thread.setName(name);
              return thread;
            },
            null,
            true,
            0,
            threads,
            1,
            full -> true,
            30,
            SECONDS);
    return Schedulers.fromExecutor(pool);
  }
}
