package dev.platen.spool.pages;

/** A document's pages cannot be counted. The message tells its owner why, and what to do. */
public final class UncountableException extends RuntimeException {
  public UncountableException(String message) {
    super(message);
  }

  public UncountableException(String message, Throwable cause) {
    super(message, cause);
  }
}
