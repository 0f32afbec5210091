package dev.platen.drivers.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.platen.spool.site.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.scheduler.Schedulers;

/**
 * A process's standard output, the reading of which enforces its limits. It reads only what is
 * ready, since a read of a pipe cannot be interrupted, and so one thread does all the watching.
 */
final class Watch extends InputStream {
  private static final int KEPT_ERROR_BYTES = 4096;
  private static final long LONGEST_NAP_MILLIS = 50;

  private final Process process;
  private final ProcessTree tree;
  private final Allowance allowance;
  private final Supplier<@Nullable String> reasonToStop;
  private final long started = System.nanoTime();
  private final byte[] errors = new byte[2 * KEPT_ERROR_BYTES];
  private int errorBytes;
  private long heard;
  private @Nullable Long exited;
  private boolean over;

  Watch(Process process, Allowance allowance, Supplier<@Nullable String> reasonToStop) {
    this.process = process;
    this.tree = new ProcessTree(process);
    this.allowance = allowance;
    this.reasonToStop = reasonToStop;
  }

  /**
   * When a process exits, the JDK copies its pipes into memory for as long as a child keeps them
   * full, and then closes them on that child. Holding the streams' monitors puts that off until we
   * have closed them. The guard is for a process that is gone before we have the monitors.
   */
  Exit toTheEnd(Exchange exchange) {
    Disposable guard = Schedulers.boundedElastic().schedule(this::endOrphans, 1000, MILLISECONDS);
    InputStream output = process.getInputStream();
    InputStream error = process.getErrorStream();
    synchronized (output) {
      synchronized (error) {
        guard.dispose();
        try (output;
            error) {
          return listen(exchange);
        } catch (IOException fault) {
          return Exit.stopped(String.valueOf(fault.getMessage()), lastWords());
        }
      }
    }
  }

  /** The end of standard error. */
  String errors() {
    return new String(errors, 0, errorBytes, UTF_8).strip();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int at, int most) throws IOException {
    for (long nap = 1; ; nap = Math.min(2 * nap, LONGEST_NAP_MILLIS)) {
      boolean wasOver = over;
      boolean complained = readErrors();
      int count = readReady(process.getInputStream(), into, at, most);
      if (count > 0 || most == 0) {
        return count;
      }
      if (complained) {
        nap = 1;
      } else if (wasOver) {
        return -1;
      } else {
        await(nap);
      }
    }
  }

  private Exit listen(Exchange exchange) throws IOException {
    try {
      exchange.read(this);
      transferTo(OutputStream.nullOutputStream());
      return Exit.byItself(process.exitValue(), lastWords());
    } catch (Overrun overrun) {
      throw overrun;
    } catch (IOException nonsense) {
      throw new IOException("it " + nonsense.getMessage(), nonsense);
    } finally {
      if (!over) {
        tree.end();
      }
    }
  }

  private void endOrphans() {
    if (!process.isAlive()) {
      new ProcessTree(process).end();
    }
  }

  private void await(long millis) throws IOException {
    if (process.isAlive()) {
      tree.noteNowAndThen();
    } else if (tree.isGone()) {
      over = true;
      return;
    } else if (exited == null) {
      exited = System.nanoTime();
    }
    enforceTimes();
    LockSupport.parkNanos(MILLISECONDS.toNanos(millis));
  }

  private void enforceTimes() throws Overrun {
    long now = System.nanoTime();
    String ordered = reasonToStop.get();
    if (ordered != null) {
      throw new Overrun(ordered);
    }
    if (now - started > allowance.time().toNanos()) {
      throw new Overrun("it ran for more than " + allowance.timeInWords());
    }
    if (exited != null && now - exited > allowance.linger().toNanos()) {
      throw new Overrun("it ended and left processes running");
    }
  }

  private boolean readErrors() throws IOException {
    if (errorBytes == errors.length) {
      System.arraycopy(errors, KEPT_ERROR_BYTES, errors, 0, KEPT_ERROR_BYTES);
      errorBytes = KEPT_ERROR_BYTES;
    }
    int count = readReady(process.getErrorStream(), errors, errorBytes, errors.length - errorBytes);
    errorBytes += count;
    return count > 0;
  }

  private int readReady(InputStream pipe, byte[] into, int at, int most) throws IOException {
    int ready = Math.min(pipe.available(), most);
    if (ready == 0) {
      return 0;
    }
    // What a program wrote before it ended is heard out, however late we come to it.
    if (process.isAlive()) {
      enforceTimes();
    }
    int count = Math.max(0, pipe.read(into, at, ready));
    heard += count;
    if (heard > allowance.output()) {
      throw new Overrun("it wrote more than " + allowance.output() + " bytes");
    }
    return count;
  }

  private String lastWords() {
    return Arrays.stream(errors().split("\\R"))
        .map(Text::line)
        .reduce("", (earlier, line) -> line.isEmpty() ? earlier : line);
  }

  /** The program has passed a limit, or is to be stopped. */
  private static final class Overrun extends IOException {
    Overrun(String why) {
      super(why);
    }
  }
}
