package dev.platen.benchmarks.pools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;

/** A socket printer that takes one connection at a time, and a fixed time for each page. */
final class TimedPrinter implements AutoCloseable {
  private final ServerSocket port = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
  private final Engine engine;
  private final boolean buffers;
  private final AtomicLong pages = new AtomicLong();
  private volatile long lastPageAt = System.nanoTime();

  /**
   * @param buffers whether it hangs up as soon as it has a job, rather than when that has printed
   */
  TimedPrinter(Engine engine, boolean buffers) throws IOException {
    this.engine = engine;
    this.buffers = buffers;
    Thread thread = new Thread(this::serve, "printer");
    thread.setDaemon(true);
    thread.start();
  }

  URI uri() {
    return URI.create("socket://127.0.0.1:" + port.getLocalPort());
  }

  Engine engine() {
    return engine;
  }

  long pages() {
    return pages.get();
  }

  /** By {@link System#nanoTime}; it lies ahead while pages are in memory. */
  long lastPageAt() {
    return lastPageAt;
  }

  @Override
  public void close() throws IOException {
    port.close();
  }

  private void serve() {
    while (!port.isClosed()) {
      try (Socket connection = port.accept()) {
        print(new String(connection.getInputStream().readAllBytes(), ISO_8859_1));
      } catch (IOException | InterruptedException stopped) {
        return; // If this is early, the trial finds pages missing.
      }
    }
  }

  private void print(String job) throws InterruptedException {
    long count = job.lines().filter(line -> line.startsWith("%%Page:")).count();
    long done =
        Math.max(lastPageAt, System.nanoTime()) + MINUTES.toNanos(count) / engine.pagesPerMinute();
    lastPageAt = done;
    if (engine.color() || !job.contains("setrgbcolor")) {
      pages.addAndGet(count);
    }
    if (!buffers) {
      NANOSECONDS.sleep(done - System.nanoTime());
    }
  }
}
