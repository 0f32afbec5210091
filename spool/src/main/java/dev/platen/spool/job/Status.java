package dev.platen.spool.job;

import dev.platen.spool.site.Text;

/** Where a job stands and why, with a sentence or two for its owner. */
public record Status(Stage stage, Reason reason, String message) {
  public static final Status INCOMING =
      new Status(Stage.INCOMING, Reason.JOB_INCOMING, "Waiting for its documents.");
  public static final Status COUNTING =
      new Status(Stage.COUNTING, Reason.JOB_INTERPRETING, "Counting pages.");
  public static final Status HELD =
      new Status(Stage.HELD, Reason.JOB_HOLD_UNTIL_SPECIFIED, "Held until it is released.");
  public static final Status QUEUED =
      new Status(Stage.QUEUED, Reason.JOB_QUEUED, "Waiting for a printer.");

  /** IPP's limit for a text, RFC 8011 §5.1.2. */
  private static final int MESSAGE_BYTES = 1023;

  public Status {
    message = Text.line(message, MESSAGE_BYTES);
  }
}
