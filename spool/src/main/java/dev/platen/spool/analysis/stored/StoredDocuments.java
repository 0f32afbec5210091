package dev.platen.spool.analysis.stored;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.UncountableException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;

/** Counts a document that is whole on disk. */
public final class StoredDocuments {
  private static final Duration TIME_FOR_COLOR = Duration.ofMinutes(1);
  private static final Duration TIME_IN_ALL = Duration.ofMinutes(2);

  private StoredDocuments() {}

  /**
   * Blocking; thread-safe. The document is the given range of the file (PJL may wrap it).
   *
   * @param detected PDF, JPEG, PNG or TIFF; the count says PCLm where a PDF is that
   * @throws UncountableException if the document is damaged, locked, empty or over a limit
   * @throws IOException if the file cannot be read, or the thread is interrupted
   */
  public static PageCount count(DocumentFormat detected, Path file, long offset, long length)
      throws IOException {
    return count(
        detected, file, offset, length, new Budget(TIME_FOR_COLOR, TIME_IN_ALL, System::nanoTime));
  }

  static PageCount count(
      DocumentFormat detected, Path file, long offset, long length, Budget budget)
      throws IOException {
    Counter counter =
        switch (detected) {
          case PDF, PCLM -> PdfCounter::count;
          case JPEG -> ImageCounter::jpeg;
          case PNG -> ImageCounter::png;
          case TIFF -> ImageCounter::tiff;
          default -> throw new IllegalArgumentException(detected + " is not counted from a file.");
        };
    try (FileChannel channel = FileChannel.open(file)) {
      Objects.checkFromIndexSize(offset, length, channel.size());
      Source source = Source.of(channel, offset, length, budget);
      PageCount count;
      try {
        count = counter.count(source, budget);
      } catch (IOException | RuntimeException | StackOverflowError e) {
        budget.rethrowFailure();
        throw refusal(detected, e);
      }
      budget.rethrowFailure();
      if (count.runs().isEmpty()) {
        throw new UncountableException(
            "The " + detected + " has no pages; check that it opens, and save it again.");
      }
      return count;
    }
  }

  private static UncountableException refusal(DocumentFormat format, Throwable cause) {
    if (cause instanceof UncountableException reasoned) {
      return reasoned;
    }
    return new UncountableException(
        cause instanceof OverLimit
            ? "The "
                + format
                + " "
                + cause.getMessage()
                + "; split it into smaller jobs, or save it again."
            : "The "
                + format
                + " is damaged and cannot be read; save it again and print the new file.",
        cause);
  }

  private interface Counter {
    PageCount count(Source source, Budget budget) throws IOException;
  }
}
