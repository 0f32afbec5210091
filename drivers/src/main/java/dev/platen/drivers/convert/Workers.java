package dev.platen.drivers.convert;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import reactor.core.Disposable;
import reactor.core.scheduler.Schedulers;

/** Keeps idle workers warm for a while. Its methods block. */
final class Workers {
  private record Idle(Worker worker, Disposable expiry) {}

  private final Limits limits;
  private final Deque<Idle> idle = new ArrayDeque<>();
  private boolean closed;

  Workers(Limits limits) {
    this.limits = limits;
  }

  /** The one used last, so that a second one expires when one is enough. */
  synchronized Worker take() throws IOException {
    for (Idle next = idle.poll(); next != null; next = idle.poll()) {
      next.expiry().dispose();
      if (next.worker().isAlive()) {
        return next.worker();
      }
    }
    return Worker.start(limits);
  }

  synchronized void giveBack(Worker worker) {
    if (closed || !worker.isAlive()) {
      worker.kill();
      return;
    }
    Disposable expiry =
        Schedulers.boundedElastic()
            .schedule(() -> expire(worker), limits.warm().toMillis(), TimeUnit.MILLISECONDS);
    idle.push(new Idle(worker, expiry));
  }

  synchronized void close() {
    closed = true;
    for (Idle next = idle.poll(); next != null; next = idle.poll()) {
      next.expiry().dispose();
      next.worker().kill();
    }
  }

  private synchronized void expire(Worker worker) {
    if (idle.removeIf(each -> each.worker().equals(worker))) {
      worker.kill();
    }
  }
}
