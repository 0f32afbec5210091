package dev.platen.spool.job;

import dev.platen.spool.store.Keywords;

/**
 * Why a job stands as it does. The names are {@code job-state-reasons} keywords, and are stored.
 */
public enum Reason {
  JOB_INCOMING,
  JOB_INTERPRETING,
  JOB_QUEUED,
  PRINTER_STOPPED,
  JOB_HOLD_UNTIL_SPECIFIED,
  JOB_PASSWORD_WAIT,
  /** Only an operator may release such a job. */
  JOB_HELD_FOR_REVIEW,
  SUBMISSION_INTERRUPTED,
  JOB_OUTGOING,
  JOB_PRINTING,
  JOB_SUSPENDED_BY_SYSTEM,
  JOB_COMPLETED_SUCCESSFULLY,
  JOB_CANCELED_BY_USER,
  JOB_CANCELED_BY_OPERATOR,
  JOB_CANCELED_AT_DEVICE,
  ABORTED_BY_SYSTEM,
  DOCUMENT_UNPRINTABLE_ERROR,
  ACCOUNT_LIMIT_REACHED,
  UNSUPPORTED_DOCUMENT_FORMAT,
  DOCUMENT_FORMAT_ERROR;

  public String keyword() {
    return Keywords.of(this);
  }
}
