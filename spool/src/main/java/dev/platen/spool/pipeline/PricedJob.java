package dev.platen.spool.pipeline;

import dev.platen.spool.job.Document;
import dev.platen.spool.job.Job;
import dev.platen.spool.job.Quote;
import dev.platen.spool.job.Status;
import dev.platen.spool.site.Queue;
import java.util.List;

/**
 * A counted job on its way into the queue.
 *
 * @param next where it goes, credit permitting
 */
record PricedJob(Job job, Queue queue, List<Document> documents, Quote quote, Status next) {
  PricedJob goingTo(Status next) {
    return new PricedJob(job, queue, documents, quote, next);
  }
}
