package dev.platen.spool.job;

/**
 * Where a job is on its way. The names are stored, so they never change.
 *
 * <pre>
 * INCOMING → COUNTING → (HELD) → QUEUED → SENDING → (PRINTING) → COMPLETED
 *                                  ↑        ├ not taken: QUEUED
 *                                  │        ├ more documents or copies to go: PART_SENT → SENDING
 *                                  └────────┴ in doubt: SET_ASIDE, until it is released
 * </pre>
 */
public enum Stage {
  /** Created, and waiting for its last document. */
  INCOMING(JobState.PENDING),
  /** Accepted, with a place in its queue that later jobs wait behind. */
  COUNTING(JobState.PENDING),
  HELD(JobState.PENDING_HELD),
  /** Priced, with its credit reserved. */
  QUEUED(JobState.PENDING),
  /** Bytes may be on their way. A job found here after a crash is in doubt. */
  SENDING(JobState.PROCESSING),
  /** A printer has it, and is being asked how it ends. */
  PRINTING(JobState.PROCESSING),
  /** Between two documents or copies, waiting for the printer that has the earlier ones. */
  PART_SENT(JobState.PROCESSING),
  SET_ASIDE(JobState.PENDING_HELD),
  COMPLETED(JobState.COMPLETED),
  CANCELED(JobState.CANCELED),
  ABORTED(JobState.ABORTED);

  private final JobState state;

  Stage(JobState state) {
    this.state = state;
  }

  public JobState state() {
    return state;
  }

  /** Before it is known whether the job may join its queue. */
  boolean early() {
    return this == INCOMING || this == COUNTING;
  }
}
