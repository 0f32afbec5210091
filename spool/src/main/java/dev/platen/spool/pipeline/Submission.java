package dev.platen.spool.pipeline;

import dev.platen.spool.job.Ticket;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.UserName;

/** A request to print, as every front door hands it in. */
public record Submission(Queue queue, UserName user, Ticket ticket) {}
