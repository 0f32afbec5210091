package dev.platen.spool.routing;

import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.site.Printer;
import reactor.core.publisher.Mono;

/** Does the sending, once the {@link Dispatcher} has paired a job with a printer that answers. */
public interface Courier {
  /**
   * A job's turn at a printer. The dispatcher closes the link afterwards.
   *
   * @param claimed to be run as soon as the job has left its queue, so that the next can follow
   * @param stop completes when the sending must be cut short
   */
  record Turn(
      int job,
      Printer printer,
      Connector connector,
      Link link,
      Runnable claimed,
      Mono<Void> stop) {}

  /** Sends the job's next part and records the outcome. Empty if the job no longer waits. */
  Mono<Outcome> deliver(Turn turn);
}
