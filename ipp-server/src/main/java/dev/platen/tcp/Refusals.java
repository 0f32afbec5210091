package dev.platen.tcp;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.platen.spool.store.Keywords;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.InetAddress;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;

/**
 * Logs and counts one port's refusals, and slows a sender that keeps earning them: a Windows server
 * sends a refused job again at once, and without end. Jobs that are accepted are never slowed.
 */
public final class Refusals {
  private static final Logger LOG = LoggerFactory.getLogger(Refusals.class);
  private static final Duration MEMORY = Duration.ofMinutes(1);
  private static final int SENDERS_REMEMBERED = 10_000;
  private static final Duration STEP = Duration.ofMillis(250);

  /** Two seconds: after three, rlpr has given up and would miss the answer. */
  private static final int MOST_STEPS = 8;

  private final String protocol;
  private final MeterRegistry meters;
  private final Cache<InetAddress, Long> streaks =
      Caffeine.newBuilder().maximumSize(SENDERS_REMEMBERED).expireAfterWrite(MEMORY).build();

  public Refusals(String protocol, MeterRegistry meters) {
    this.protocol = protocol;
    this.meters = meters;
  }

  /** Answers with what to tell the sender, when it is time to. */
  public Mono<String> refuse(InetAddress sender, Throwable failure) {
    Refusal refusal = Refusal.of(failure);
    Duration pause = pauseAfter(count(sender, refusal) - 1);
    log(sender, refusal);
    return Mono.delay(pause).thenReturn(refusal.getMessage());
  }

  /** For a connection that cannot be kept waiting. A flood of them is logged ever more rarely. */
  void turnAway(InetAddress sender, Refusal refusal) {
    if (Long.bitCount(count(sender, refusal)) == 1) {
      log(sender, refusal);
    }
  }

  static Duration pauseAfter(long earlierRefusals) {
    return STEP.multipliedBy(Math.min(earlierRefusals, MOST_STEPS));
  }

  /** Answers how many refusals the sender has had in a row. */
  private long count(InetAddress sender, Refusal refusal) {
    meters
        .counter("platen.refusals", "protocol", protocol, "reason", Keywords.of(refusal.reason()))
        .increment();
    return streaks.asMap().merge(sender, 1L, Long::sum);
  }

  private void log(InetAddress sender, Refusal refusal) {
    LOG.info("{} refused {}: {}", protocol, sender.getHostAddress(), refusal.getMessage());
  }
}
