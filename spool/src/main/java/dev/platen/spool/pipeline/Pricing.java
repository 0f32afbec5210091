package dev.platen.spool.pipeline;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.platen.spool.connector.Connectors;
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
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.Queue;
import java.util.List;

/**
 * Quotes a job for the dearest printer that it might go to, so that its reservation always covers
 * it.
 */
record Pricing(Connectors connectors) {
  /** Keeps every sum within what the ledger's columns hold. */
  private static final Money MOST = Money.parse("1000000000");

  PricedJob price(Job job, Queue queue, List<Document> documents) {
    List<Analysis> analyses =
        documents.stream().map(each -> requireNonNull(each.analysis())).toList();
    try {
      Quote quote =
          queue.printers().stream()
              .map(
                  printer ->
                      quote(analyses, job.ticket().options(), queue.settings().tariff(), printer))
              .max(
                  comparing(Quote::cost)
                      .thenComparing(Quote::colorPages)
                      .thenComparing(Quote::sheets))
              .orElseThrow();
      if (!quote.cost().exceeds(MOST)) {
        return new PricedJob(job, queue, documents, quote, Status.QUEUED);
      }
    } catch (ArithmeticException beyondAnyPrice) {
      // Refused below, like any other absurd job.
    }
    return new PricedJob(
        job,
        queue,
        documents,
        new Quote(
            analyses.get(0).format(), 0, 0, 1, 0, false, Money.ZERO, queue.settings().tariff()),
        new Status(
            Stage.ABORTED,
            Reason.DOCUMENT_FORMAT_ERROR,
            "The job would cost more than the limit of "
                + MOST
                + "; print fewer pages or copies."));
  }

  private Quote quote(
      List<Analysis> documents, PrintOptions wanted, Tariff tariff, Printer printer) {
    Usage usage = Usage.NONE;
    int pages = 0;
    int colorPages = 0;
    long copies = 1;
    boolean exact = true;
    for (Analysis document : documents) {
      PrintOptions honoured = honoured(printer, document, wanted);
      usage = usage.plus(tariff.usage(document, honoured));
      if (document instanceof Analysis.Counted counted) {
        PageCount count = counted.count();
        pages = Math.addExact(pages, count.pages());
        colorPages += honoured.grayscale() ? 0 : count.colorPages();
        copies = Math.max(copies, count.copies());
        exact &= count.exact();
      } else {
        exact = false;
      }
    }
    return new Quote(
        documents.get(0).format(),
        pages,
        colorPages,
        copies * wanted.copies(),
        usage.sheets(),
        exact,
        usage.cost(),
        tariff);
  }

  private PrintOptions honoured(Printer printer, Analysis document, PrintOptions wanted) {
    try {
      return connectors.forAddress(printer.uri()).honoured(document, wanted);
    } catch (IllegalArgumentException noLongerAllowed) {
      return PrintOptions.NONE.withCopies(wanted.copies());
    }
  }
}
