package dev.platen.spool.pipeline;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.platen.spool.device.Capabilities;
import dev.platen.spool.job.Document;
import dev.platen.spool.job.Reason;
import dev.platen.spool.job.Stage;
import dev.platen.spool.job.Status;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;

/**
 * What a queue's settings make of a priced job. Each rule leaves alone a job that is already
 * stopped.
 */
final class QueueRules {
  private QueueRules() {}

  /** The client's word for a format is not trusted, so this waits for what the bytes say. */
  static PricedJob formats(PricedJob priced) {
    Capabilities takes = priced.queue().settings().capabilities();
    for (Document document : priced.documents()) {
      DocumentFormat format = requireNonNull(document.analysis()).format();
      if (goesOn(priced) && !takes.takes(format)) {
        String taken = takes.formats().stream().map(DocumentFormat::keyword).collect(joining(", "));
        return priced.goingTo(
            new Status(
                Stage.ABORTED,
                Reason.UNSUPPORTED_DOCUMENT_FORMAT,
                "The document's format is %s, and this queue takes only %s; save it as one of those."
                    .formatted(format.keyword(), taken)));
      }
    }
    return priced;
  }

  /** A document that cannot be counted is never silently free. */
  static PricedJob uncountable(PricedJob priced) {
    for (Document document : priced.documents()) {
      if (goesOn(priced) && document.analysis() instanceof Analysis.Uncountable failed) {
        return priced.goingTo(uncountable(priced, failed));
      }
    }
    return priced;
  }

  static PricedJob hold(PricedJob priced) {
    if (!goesOn(priced)) {
      return priced;
    }
    Status before = priced.job().status();
    if (before.reason() == Reason.SUBMISSION_INTERRUPTED) {
      return priced.goingTo(
          new Status(
              Stage.HELD,
              before.reason(),
              before.message() + " Release the job to print what came."));
    }
    if (priced.job().ticket().pin() != null) {
      return priced.goingTo(
          new Status(
              Stage.HELD, Reason.JOB_PASSWORD_WAIT, "Held until it is released with its PIN."));
    }
    return priced.job().ticket().hold() ? priced.goingTo(Status.HELD) : priced;
  }

  private static Status uncountable(PricedJob priced, Analysis.Uncountable failed) {
    return switch (priced.queue().settings().uncountable()) {
      case REFUSE ->
          new Status(
              Stage.ABORTED,
              failed.format() == DocumentFormat.UNKNOWN
                  ? Reason.UNSUPPORTED_DOCUMENT_FORMAT
                  : Reason.DOCUMENT_FORMAT_ERROR,
              "This queue prints only what it can count. " + failed.reason());
      case HOLD ->
          new Status(
              Stage.HELD,
              Reason.JOB_HELD_FOR_REVIEW,
              "Its pages cannot be counted; an operator can release it for %s. %s"
                  .formatted(priced.quote().cost(), failed.reason()));
      case FLAT -> priced.next();
    };
  }

  private static boolean goesOn(PricedJob priced) {
    return priced.next().stage() == Stage.QUEUED;
  }
}
