package dev.platen.spool.routing;

import dev.platen.spool.cost.Usage;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.Queue;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Knows jobs, which the {@link Dispatcher} does not: who can print one, and how to send it. */
public interface Courier {
  /** Why a turn is cut short. */
  enum Stop {
    CANCEL,
    SHUTDOWN
  }

  /**
   * A job's turn at a printer.
   *
   * @param lastChoice whether no other printer could be tried if this one will not have it
   * @param claimed to be run as soon as the job has left its queue, so that the next can follow
   * @param stop emits when the turn must be cut short
   */
  record Turn(
      int job,
      Queue queue,
      Printer printer,
      boolean lastChoice,
      Runnable claimed,
      Mono<Stop> stop) {}

  /**
   * What a turn showed of the printer.
   *
   * @param trouble why it did not take the job, if it may later, or why it broke off
   * @param sides how many it took
   * @param finished whether it is known to have printed them already
   */
  record Result(@Nullable String trouble, long sides, boolean finished) {
    public static final Result NOTHING_SENT = new Result(null, 0, false);
  }

  /**
   * The members of the queue that can best give what the job asks for, by their ids, each with what
   * the job would take there at the site's own cost.
   */
  Mono<Map<Integer, Usage>> ablest(int job, Queue queue);

  /** Sends the job's next part, if it still waits, and records what came of it. Never fails. */
  Mono<Result> deliver(Turn turn);
}
