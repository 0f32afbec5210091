package dev.platen.spool.analysis.stored;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The time and memory that one count may use. It belongs to the counting thread.
 *
 * <p>PDFBox's parsers build whatever the data describes. They cannot be told a limit, but they read
 * through a {@link Source}, which asks here at each block. What the thread has allocated since a
 * step began is an upper bound on what the step holds, whatever the shape of the data.
 */
final class Budget {
  static final int MEGABYTE = 1 << 20;
  private static final long MOST_IN_A_STEP = 48L * MEGABYTE;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final LongSupplier nanoTime;
  private final long start;
  private final Duration forColor;
  private final Duration inAll;
  private Duration allowed;
  private long stepStart = allocated();
  private @Nullable IOException failure;

  Budget(Duration forColor, Duration inAll, LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    this.start = nanoTime.getAsLong();
    this.forColor = forColor;
    this.inAll = inAll;
    this.allowed = inAll;
  }

  /** Work on a page or image that may fail without making the document uncountable. */
  interface Look {
    Verdict run() throws IOException;
  }

  /** Looks at colour under the earlier deadline. Whatever goes wrong, the guess stands in. */
  Verdict look(Look look, Supplier<Verdict> guess) {
    allowed = forColor;
    try {
      checkTime();
      return look.run();
    } catch (IOException | RuntimeException | StackOverflowError | LinkageError | InternalError e) {
      // The errors come from cyclic data, and from a Java without its graphics libraries.
      return guess.get();
    } finally {
      allowed = inAll;
    }
  }

  boolean hasTimeForColor() {
    return nanoTime.getAsLong() - start < forColor.toNanos();
  }

  void checkTime() {
    if (failure == null && Thread.currentThread().isInterrupted()) {
      failure = new InterruptedIOException("Counting was interrupted.");
    }
    if (failure != null || nanoTime.getAsLong() - start >= allowed.toNanos()) {
      throw new OverLimit("takes more than " + allowed.toSeconds() + " seconds to read");
    }
  }

  /** Starts a step, and returns the mark with which to {@link #resumeStep} the one before. */
  long beginStep() {
    long outer = stepStart;
    stepStart = allocated();
    return outer;
  }

  void resumeStep(long mark) {
    stepStart = mark;
  }

  long usedInStep() {
    return allocated() - stepStart;
  }

  /** Leaves out of this step memory that another limit bounds. */
  void excuse(long bytes) {
    stepStart += bytes;
  }

  void checkStep() {
    checkTime();
    if (usedInStep() > MOST_IN_A_STEP) {
      throw new OverLimit(
          "has a part that takes more than " + MOST_IN_A_STEP / MEGABYTE + " MB to read");
    }
  }

  /** Notes a fault of the disk, which ends the count and must not be blamed on the document. */
  void fail(IOException cause) {
    failure = cause;
  }

  void rethrowFailure() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }

  private static long allocated() {
    return THREADS.getCurrentThreadAllocatedBytes();
  }
}
