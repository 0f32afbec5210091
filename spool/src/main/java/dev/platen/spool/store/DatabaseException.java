package dev.platen.spool.store;

import org.jspecify.annotations.Nullable;

/** The database cannot be used. The message is one line for an administrator, with no password. */
public final class DatabaseException extends RuntimeException {
  DatabaseException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The innermost message of a failure, on one line and without its full stop. */
  static String causeOf(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String message = root.getMessage();
    return message == null
        ? root.getClass().getSimpleName()
        : message
            .replaceAll("\\s+", " ")
            .replaceFirst("^\\w+\\(\\.\\.\\) failed[^:]*: ", "")
            .replaceFirst("[. ]+$", "");
  }
}
