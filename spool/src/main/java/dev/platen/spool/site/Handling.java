package dev.platen.spool.site;

import dev.platen.spool.store.Tokens;
import java.time.Duration;

/**
 * How a queue sends its jobs.
 *
 * @param keep how long documents stay after a printer has had them, so that they can be reprinted
 */
public record Handling(Strategy strategy, Duration keep) {
  public static final Handling USUAL = new Handling(Strategy.EARLIEST_FINISH, Duration.ZERO);

  /** How a pool chooses among the members that are healthy and able to do a job. */
  public enum Strategy {
    EARLIEST_FINISH,
    ROUND_ROBIN,
    LOWEST_COST,
    /** The first in the queue's list. */
    PRIORITY
  }

  Tokens tokens() {
    return new Tokens().add("strategy", strategy);
  }

  static Handling of(Tokens stored, Duration keep) {
    return new Handling(stored.constant("strategy", Strategy.class).orElse(USUAL.strategy), keep);
  }
}
