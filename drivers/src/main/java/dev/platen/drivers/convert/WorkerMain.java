package dev.platen.drivers.convert;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.platen.spool.conversion.ConversionException;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;

/**
 * A worker process. It reads {@link Order}s from its input and answers in lines, whose fields are
 * separated by tabs. Its input closes however the server ends, and then it ends too.
 */
final class WorkerMain {
  static final String REPLY = "platen:";
  static final String PROGRESS = REPLY + "progress";
  static final String DONE = REPLY + "done";

  /** Followed by the reason and perhaps its cause. The worker can go on to the next order. */
  static final String REFUSED = REPLY + "refused";

  /** Like {@link #REFUSED}, after an error that may have left the JVM unsound. */
  private static final String BROKEN = REPLY + "broken";

  private static final long PROGRESS_NANOS = Duration.ofMillis(100).toNanos();
  private static final long STACK_BYTES = 16 << 20;
  private static final int LONGEST_FIELD = 500;

  private final PrintStream replies;
  private long lastProgress = System.nanoTime();

  private WorkerMain(PrintStream replies) {
    this.replies = replies;
  }

  public static void main(String[] arguments) {
    WorkerMain worker = new WorkerMain(new PrintStream(System.out, true, UTF_8));
    // Libraries complain of every flaw in a document, and no user may flood the server's log.
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    System.setOut(nowhere);
    System.setErr(nowhere);
    ImageIO.setUseCache(false);
    Fonts.install();
    DataInputStream orders = new DataInputStream(System.in);
    Order order = null;
    try {
      while (true) {
        Order next = Order.read(orders);
        order = next;
        new Thread(null, () -> worker.carryOut(next), "rewrite", STACK_BYTES).start();
      }
    } catch (IOException serverHasGone) {
      abandon(order);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private static void abandon(@Nullable Order order) {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    if (order != null && Files.isDirectory(order.folder())) {
      try {
        new Scratch(order.folder()).close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void carryOut(Order order) {
    progress();
    replies.println(attempt(order));
    System.gc(); // Hands a large page's memory back to the system while the worker is idle.
  }

  private String attempt(Order order) {
    try {
      Rewrite.run(order, this::progress);
      return DONE;
    } catch (ConversionException e) {
      return failure(REFUSED, String.valueOf(e.getMessage()), e.getCause());
    } catch (IOException | RuntimeException e) {
      return failure(REFUSED, isDiskFull(e) ? "the server's disk is full" : "it is damaged", e);
    } catch (StackOverflowError e) {
      return failure(BROKEN, "it is damaged, or nested too deeply", e);
    } catch (OutOfMemoryError e) {
      return failure(BROKEN, "it needs too much memory to convert", e);
    } catch (Error e) {
      return failure(BROKEN, "the server's Java lacks something that converting it needs", e);
    }
  }

  private static boolean isDiskFull(Exception e) {
    return e.toString().contains("No space left on device");
  }

  private void progress() {
    long now = System.nanoTime();
    if (now - lastProgress > PROGRESS_NANOS) {
      lastProgress = now;
      replies.println(PROGRESS);
    }
  }

  private static String failure(String kind, String reason, @Nullable Throwable cause) {
    return kind + "\t" + field(reason) + (cause == null ? "" : "\t" + field(cause.toString()));
  }

  private static String field(String text) {
    return text.substring(0, Math.min(LONGEST_FIELD, text.length())).replaceAll("\\p{Cntrl}", " ");
  }
}
