package dev.platen.spool.pipeline;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.platen.spool.conversion.Plan;
import dev.platen.spool.cost.Money;
import dev.platen.spool.cost.Tariff;
import dev.platen.spool.cost.Usage;
import dev.platen.spool.job.Document;
import dev.platen.spool.job.Job;
import dev.platen.spool.job.Quote;
import dev.platen.spool.job.Reason;
import dev.platen.spool.job.Stage;
import dev.platen.spool.job.Status;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.Imposition;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pipeline.Planning.Way;
import dev.platen.spool.pipeline.Planning.Ways;
import dev.platen.spool.site.Queue;
import java.util.List;

/** Quotes a job for the dearest printer that it might go to, so that its reservation covers it. */
record Pricing(Planning planning) {
  /** Keeps every sum within what the ledger's columns hold. */
  private static final Money MOST = Money.parse("1000000000");

  private static final Status ABSURD =
      new Status(
          Stage.ABORTED,
          Reason.DOCUMENT_FORMAT_ERROR,
          "The job would cost more than the limit of " + MOST + "; print fewer pages or copies.");

  PricedJob price(Job job, Queue queue, List<Document> documents) {
    Tariff tariff = queue.settings().tariff();
    DocumentFormat format = requireNonNull(documents.get(0).analysis()).format();
    PricedJob unpriced =
        new PricedJob(
            job,
            queue,
            documents,
            new Quote(format, 0, 0, 1, 0, false, Money.ZERO, tariff),
            ABSURD);
    Ways found = planning.ablest(job, queue, documents);
    if (found.ways().isEmpty()) {
      return unpriced.goingTo(
          new Status(Stage.ABORTED, Reason.DOCUMENT_UNPRINTABLE_ERROR, found.lacking()));
    }
    try {
      Quote quote =
          found.ways().stream()
              .map(way -> quote(way, format, tariff))
              .max(
                  comparing(Quote::cost)
                      .thenComparing(Quote::colorPages)
                      .thenComparing(Quote::sheets))
              .orElseThrow();
      return quote.cost().exceeds(MOST)
          ? unpriced
          : new PricedJob(job, queue, documents, quote, Status.QUEUED);
    } catch (ArithmeticException beyondAnyPrice) {
      return unpriced;
    }
  }

  private static Quote quote(Way way, DocumentFormat format, Tariff tariff) {
    int pages = 0;
    int colorPages = 0;
    long copies = 1;
    boolean exact = true;
    for (Plan plan : way.plans()) {
      if (plan.document() instanceof Analysis.Counted counted) {
        PageCount sides = Imposition.of(counted.count(), plan.sending().layout());
        pages = Math.addExact(pages, sides.pages());
        colorPages += plan.mono() || plan.sending().grayscale() ? 0 : sides.colorPages();
        copies = Math.max(copies, (long) sides.copies() * plan.sending().copies());
        exact &= sides.exact();
      } else {
        copies = Math.max(copies, (long) plan.copiesWithin() * plan.sending().copies());
        exact = false;
      }
    }
    Usage usage = way.usage(tariff);
    return new Quote(
        format, pages, colorPages, copies, usage.sheets(), exact, usage.cost(), tariff);
  }
}
