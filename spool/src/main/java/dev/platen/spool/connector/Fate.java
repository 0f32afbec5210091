package dev.platen.spool.connector;

import org.jspecify.annotations.Nullable;

/** What became of a parcel that a printer took. None of these is ever sent again unasked. */
public sealed interface Fate {
  /** The printer says that it printed it. */
  record Printed() implements Fate {}

  /** The printer has it, and does not say more. The reason is a clause for the job's owner. */
  record Unconfirmed(String reason) implements Fate {}

  /**
   * The printer gave it up, or cancelled it for us or at its panel.
   *
   * @param sides how many it printed first, over all copies; null if it does not say
   */
  record Stopped(boolean canceled, String reason, @Nullable Integer sides) implements Fate {}
}
