package dev.platen.drivers.wire;

/**
 * How an exchange with a printer ended, and how much of ours may have reached it.
 *
 * @param bytes that it is known to have taken
 */
public record Ending(Cause cause, Reach reach, long bytes, String reason) {
  public enum Cause {
    /** It gave the answer that the listener was waiting for. */
    ANSWERED,
    /** It had every byte that was due, and closed in good order. */
    CLOSED,
    /** It had every byte that was due, and neither answered nor closed in time. */
    SILENT,
    /** It reset the connection, closed it early or stalled for too long. */
    BROKEN,
    /** We were told to stop. */
    STOPPED
  }

  public enum Reach {
    /** Certainly no byte. */
    NOTHING,
    PART,
    /** It acknowledged every byte or, where the system does not tell, we wrote every byte. */
    ALL
  }
}
