package dev.platen.drivers.convert;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.pdfbox.io.MemoryUsageSetting;
import org.apache.pdfbox.io.RandomAccessStreamCache.StreamCacheCreateFunction;

/** What the steps of one conversion share: the order, scratch files, and things to close. */
final class Workshop implements Closeable {
  private static final long STREAM_BYTES_IN_MEMORY = 16 << 20;

  private final Order order;
  private final Runnable progress;
  private final Deque<Closeable> open = new ArrayDeque<>();

  Workshop(Order order, Runnable progress) {
    this.order = order;
    this.progress = progress;
  }

  Order order() {
    return order;
  }

  /** A page is done, so the time for the next one starts. */
  void progress() {
    progress.run();
  }

  Path newFile() throws IOException {
    return Files.createTempFile(order.folder(), "part", "");
  }

  /** Keeps PDFBox's streams on disk once they are large. */
  StreamCacheCreateFunction streamCache() {
    return MemoryUsageSetting.setupMixed(STREAM_BYTES_IN_MEMORY)
        .setTempDir(order.folder().toFile())
        .streamCache;
  }

  <T extends Closeable> T closeLater(T resource) {
    open.push(resource);
    return resource;
  }

  @Override
  public void close() throws IOException {
    while (!open.isEmpty()) {
      open.pop().close();
    }
  }
}
