package dev.platen.spool.pipeline;

import dev.platen.spool.job.Ticket;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.UserName;

/**
 * A request to print, as every front door hands it in.
 *
 * @param proven whether the door has checked that it comes from this user
 */
public record Submission(Queue queue, UserName user, boolean proven, Ticket ticket) {
  /** From a client that only claims the name. */
  public Submission(Queue queue, UserName user, Ticket ticket) {
    this(queue, user, false, ticket);
  }
}
