package dev.platen.spool.pipeline;

import dev.platen.spool.routing.PrinterStatus;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a queue stands.
 *
 * @param since when this server first saw it in this state
 * @param openJobs all that have not ended, held ones too
 * @param obstacle why waiting jobs cannot print, if it is paused or none of its printers takes them
 * @param printers in the queue's order
 */
public record QueueStatus(
    State state,
    Instant since,
    long openJobs,
    @Nullable String obstacle,
    List<PrinterStatus> printers) {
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

  /**
   * The queue's own reason, and what its printers say. In a pool that can go on, an error is only a
   * warning.
   */
  public List<String> reasons() {
    boolean goesOn = printers.stream().anyMatch(PrinterStatus::usable);
    List<String> all =
        Stream.concat(
                Stream.of(reason()),
                printers.stream()
                    .flatMap(each -> each.health().reasons().stream())
                    .filter(each -> !each.equals("paused"))
                    .map(each -> goesOn ? each.replaceFirst("-error$", "-warning") : each))
            .filter(each -> !each.equals("none"))
            .distinct()
            .toList();
    return all.isEmpty() ? List.of("none") : all;
  }
}
