package dev.platen.spool.job;

import dev.platen.spool.store.Keywords;
import java.util.EnumSet;
import java.util.Set;

/** IPP's {@code job-state}, RFC 8011 §5.3.7: how a {@link Stage} looks from outside. */
public enum JobState {
  PENDING,
  PENDING_HELD,
  PROCESSING,
  CANCELED,
  ABORTED,
  COMPLETED;

  /** Those of a job that has not ended. */
  public static Set<JobState> open() {
    return EnumSet.of(PENDING, PENDING_HELD, PROCESSING);
  }

  public String keyword() {
    return Keywords.of(this);
  }

  public boolean ended() {
    return this == CANCELED || this == ABORTED || this == COMPLETED;
  }
}
