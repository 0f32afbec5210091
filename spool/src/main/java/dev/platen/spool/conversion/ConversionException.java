package dev.platen.spool.conversion;

/**
 * A document cannot be converted. The message is a clause for its owner, such as "it is damaged".
 */
public final class ConversionException extends RuntimeException {
  public ConversionException(String reason) {
    super(reason);
  }

  public ConversionException(String reason, Throwable cause) {
    super(reason, cause);
  }
}
