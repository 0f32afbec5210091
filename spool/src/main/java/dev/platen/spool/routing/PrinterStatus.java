package dev.platen.spool.routing;

import dev.platen.spool.device.Health;
import org.jspecify.annotations.Nullable;

/**
 * How a printer stands, by its own word and by what happened when it was last tried.
 *
 * @param message why it is stopped or away, or empty
 * @param job the one that it is being sent or is printing
 */
public record PrinterStatus(
    State state, String message, @Nullable Integer job, String model, Health health) {
  /** The names are shown in the API. */
  public enum State {
    IDLE,
    PRINTING,
    /** It says that it needs attention. */
    STOPPED,
    /** It cannot be reached, or takes no jobs. */
    AWAY
  }

  public boolean usable() {
    return state == State.IDLE || state == State.PRINTING;
  }
}
