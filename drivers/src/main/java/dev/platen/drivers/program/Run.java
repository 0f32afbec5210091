package dev.platen.drivers.program;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** One run of a program. No public method blocks. */
public final class Run {
  private static final Logger LOG = LoggerFactory.getLogger(Run.class);

  private record Order(String why, long dueNanos) {}

  private final Launcher launcher;
  private final Program program;
  private final Allowance allowance;
  private final Exchange exchange;
  private final AtomicBoolean taken = new AtomicBoolean();
  private final AtomicReference<@Nullable Order> order = new AtomicReference<>();
  private final Sinks.One<Exit> exit = Sinks.one();

  Run(Launcher launcher, Program program, Allowance allowance, Exchange exchange) {
    this.launcher = launcher;
    this.program = program;
    this.allowance = allowance;
    this.exchange = exchange;
  }

  /** Answers once none of its processes is left. Never fails. */
  public Mono<Exit> exit() {
    return exit.asMono();
  }

  /** Stops it, or keeps it from starting. {@code why} is a clause. */
  public void stop(String why) {
    stopAfter(Duration.ZERO, why);
    if (taken.compareAndSet(false, true)) {
      exit.tryEmitValue(Exit.notStarted(why));
    }
  }

  /** Stops it unless it soon ends by itself. */
  public void dismiss(String why) {
    stopAfter(allowance.linger(), why);
  }

  private void stopAfter(Duration delay, String why) {
    Order next = new Order(why, System.nanoTime() + delay.toNanos());
    order.updateAndGet(old -> old != null && old.dueNanos() - next.dueNanos() <= 0 ? old : next);
  }

  private @Nullable String reasonToStop() {
    Order given = order.get();
    return given != null && System.nanoTime() - given.dueNanos() >= 0 ? given.why() : null;
  }

  /** Blocks until it is over. */
  void perform() {
    if (!taken.compareAndSet(false, true)) {
      return;
    }
    Exit result = Exit.stopped("Platen failed while it ran; see the server's log", "");
    try {
      result = launchAndWatch();
    } catch (RuntimeException fault) {
      LOG.error("Running {} failed.", program.path(), fault);
    } finally {
      exchange.tidy();
      exit.tryEmitValue(result);
    }
  }

  private Exit launchAndWatch() {
    Process process;
    try {
      process = launcher.start(program, exchange);
    } catch (IOException | IllegalArgumentException failure) {
      return Exit.notStarted(String.valueOf(failure.getMessage()));
    }
    Watch watch = new Watch(process, allowance, this::reasonToStop);
    Exit ended = watch.toTheEnd(exchange);
    if (!watch.errors().isEmpty()) {
      LOG.debug("{} wrote on standard error:\n{}", program.path(), watch.errors());
    }
    return launcher.neverRan(program, ended)
        ? Exit.notStarted(program.path() + " cannot be run; check its #! line and its line ends")
        : ended;
  }
}
