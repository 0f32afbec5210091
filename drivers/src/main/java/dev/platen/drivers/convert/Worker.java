package dev.platen.drivers.convert;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.platen.spool.conversion.ConversionException;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's end of a worker process, which it watches and can kill. Its methods block. */
final class Worker {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
  private static final long WATCH_MILLIS = 100;
  private static final int OUT_OF_MEMORY_STATUS = 3;
  private static final String GONE = "gone";

  /** The rest may hold the server's secrets, or options meant for its own JVM. */
  private static final Pattern INHERITED =
      Pattern.compile("(?i)PATH|HOME|LANG|LC_.*|LD_LIBRARY_PATH|GS_.*|SystemRoot|TE?MP(DIR)?");

  private final Process process;
  private final Limits limits;
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();

  private Worker(Process process, Limits limits) {
    this.process = process;
    this.limits = limits;
  }

  static Worker start(Limits limits) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms32m",
                "-Xmx" + limits.heapMegabytes() + "m",
                "-XX:MaxNewSize=" + Math.min(64, limits.heapMegabytes() / 4) + "m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:+UseSerialGC",
                "-XX:-ShrinkHeapInSteps",
                "-XX:-UsePerfData",
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path"),
                WorkerMain.class.getName())
            .redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> !INHERITED.matcher(name).matches());
    Worker worker = new Worker(builder.start(), limits);
    daemon("convert-replies", worker::listen).start();
    return worker;
  }

  static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  static ConversionException stopped() {
    return new ConversionException("the server stopped while it was being converted");
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Returns when the output is whole. Unless the worker itself ended the work, it is killed. */
  void carryOut(Order order, Scratch scratch, BooleanSupplier unwanted) throws IOException {
    String reply = GONE;
    try {
      DataOutputStream orders = new DataOutputStream(process.getOutputStream());
      order.write(orders);
      orders.flush();
      reply = watch(scratch, unwanted);
      if (!reply.equals(WorkerMain.DONE)) {
        throw failure(reply);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw stopped();
    } finally {
      if (!reply.equals(WorkerMain.DONE) && !reply.startsWith(WorkerMain.REFUSED)) {
        kill();
      }
    }
  }

  /** Ends the process and its children, and waits, so that nothing writes files afterwards. */
  void kill() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    try {
      process.waitFor(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns the first reply that is more than progress. */
  private String watch(Scratch scratch, BooleanSupplier unwanted) throws InterruptedException {
    long began = System.nanoTime();
    long pageBegan = began;
    while (!unwanted.getAsBoolean()) {
      String reply = replies.poll(WATCH_MILLIS, TimeUnit.MILLISECONDS);
      long now = System.nanoTime();
      if (scratch.bytes() > limits.diskBytes()) {
        throw new ConversionException(
            "converted, it would be larger than " + (limits.diskBytes() >> 20) + " MB");
      } else if (WorkerMain.PROGRESS.equals(reply)) {
        pageBegan = now;
      } else if (reply != null) {
        return reply;
      }
      checkTime("one of its pages", now - pageBegan, limits.page());
      checkTime("it", now - began, limits.whole());
    }
    throw stopped();
  }

  private static void checkTime(String what, long nanos, Duration limit) {
    if (nanos > limit.toNanos()) {
      throw new ConversionException(
          what + " takes more than " + limit.toSeconds() + " seconds to convert");
    }
  }

  private ConversionException failure(String reply) throws InterruptedException {
    if (!reply.equals(GONE)) {
      String[] fields = reply.split("\t", 3);
      return fields.length < 3
          ? new ConversionException(fields[1])
          : new ConversionException(fields[1], new IOException(fields[2]));
    }
    int status = process.waitFor(10, TimeUnit.SECONDS) ? process.exitValue() : -1;
    return new ConversionException(
        status == OUT_OF_MEMORY_STATUS
            ? "it needs more than " + limits.heapMegabytes() + " MB of memory to convert"
            : "the converter ended unexpectedly, with status " + status);
  }

  private void listen() {
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith(WorkerMain.REPLY)) {
          replies.add(line);
        } else {
          LOG.warn("The converter's JVM says: {}", line);
        }
      }
    } catch (IOException e) {
      LOG.debug("A converter was killed while it spoke.", e);
    } finally {
      replies.add(GONE);
    }
  }
}
