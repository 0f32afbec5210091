package dev.platen.spool.pipeline;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a queue stands.
 *
 * @param since when this server first saw it in this state
 * @param openJobs all that have not ended, held ones too
 * @param obstacle why waiting jobs cannot print, if it is paused or none of its printers takes them
 */
public record QueueStatus(State state, Instant since, long openJobs, @Nullable String obstacle) {
  /**
   * IPP's {@code printer-state}, in the order of its values 3 to 5. A queue whose printers are away
   * is still processing, since it goes on by itself and CUPS's clients give up on a stopped one.
   */
  public enum State {
    IDLE,
    PROCESSING,
    STOPPED
  }

  /** A {@code printer-state-reasons} keyword. */
  public String reason() {
    return state == State.STOPPED ? "paused" : obstacle == null ? "none" : "connecting-to-device";
  }
}
