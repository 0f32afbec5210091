package dev.platen.drivers.sending;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeoutException;

/** Turns failures into clauses that a job's owner can read. */
public final class Reasons {
  public static final String STOPPED = "sending was stopped";

  private Reasons() {}

  public static String of(Throwable failure) {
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

  public static String of(Duration time) {
    if (time.toHours() > 0) {
      return time.toHours() + " h";
    }
    return time.toMinutes() > 1 ? time.toMinutes() + " min" : time.toSeconds() + " s";
  }
}
