package dev.platen.drivers;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeoutException;

/** Turns failures into clauses that a job's owner can read. */
final class Reasons {
  static final String STOPPED = "sending was stopped";

  private Reasons() {}

  static String of(Throwable failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof TimeoutException) {
      return "timed out";
    }
    String message =
        failure instanceof FileSystemException file ? file.getReason() : failure.getMessage();
    if (message == null) {
      return failure.getClass().getSimpleName();
    }
    // Netty writes "connect(..) failed with error(-111): Connection refused: /10.0.0.9:9100".
    return message
        .replaceFirst("^\\w+\\(\\.\\.\\) failed[^:]*: ", "")
        .replaceFirst("(?s): .*", "")
        .toLowerCase(Locale.ROOT);
  }

  static String of(Duration time) {
    return time.toHours() > 0 ? time.toHours() + " h" : time.toSeconds() + " s";
  }
}
