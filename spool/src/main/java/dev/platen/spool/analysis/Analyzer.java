package dev.platen.spool.analysis;

import dev.platen.spool.pages.Analysis;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** Counts one document as its bytes pass. One thread at a time may use it. */
public final class Analyzer {
  /** Small enough to be still in the processor's cache when it is scanned. */
  private static final int READ_BYTES = 128 * 1024;

  /** Direct buffers spare a copy, but are slow to make and are freed only by a collection. */
  private static final BlockingQueue<ByteBuffer> SPARE_BUFFERS = new ArrayBlockingQueue<>(16);

  private final JobStream stream;
  private final Seams seams;

  public Analyzer() {
    this(new JobStream(null));
  }

  private Analyzer(JobStream stream) {
    this.stream = stream;
    this.seams = new Seams(stream);
  }

  /**
   * Reads the next bytes, from the position to the limit. Borrows {@code chunk}, heap or direct,
   * and leaves it as it was. Never blocks, and never throws because of what the bytes are.
   */
  public void accept(ByteBuffer chunk) {
    if (stream.wantsMore()) {
      seams.accept(chunk);
    }
  }

  /**
   * Ends the document. The result is empty for PDF, PCLm, JPEG, PNG and TIFF, bare or inside PJL:
   * give the stored file to {@link #analyze}.
   */
  public Optional<Analysis> finish() {
    seams.finish();
    return stream.result();
  }

  /**
   * Counts a stored document of any format. Blocks. Bad data gives {@link Analysis.Uncountable}.
   *
   * @throws IOException if the file cannot be read
   */
  public static Analysis analyze(Path file) throws IOException {
    return new Analyzer(new JobStream(file)).read(file, Long.MAX_VALUE).orElseThrow();
  }

  /** Counts a file as if it ended after so many bytes. Blocks. Empty where {@link #finish} is. */
  public static Optional<Analysis> analyzeStart(Path file, long bytes) throws IOException {
    return new Analyzer().read(file, bytes);
  }

  private Optional<Analysis> read(Path file, long bytes) throws IOException {
    ByteBuffer spare = SPARE_BUFFERS.poll();
    ByteBuffer buffer = spare == null ? ByteBuffer.allocateDirect(READ_BYTES) : spare;
    try (FileChannel channel = FileChannel.open(file)) {
      long left = bytes;
      while (stream.wantsMore()
          && left > 0
          && channel.read(buffer.clear().limit((int) Math.min(left, READ_BYTES))) >= 0) {
        left -= buffer.position();
        accept(buffer.flip());
      }
      return finish();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      SPARE_BUFFERS.offer(buffer);
    }
  }
}
