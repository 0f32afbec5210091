package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.io.InputStream;

/**
 * A decompressor that hands out one block at a time, so that memory does not depend on the data. It
 * ends where the data ends or stops making sense, as printers do. Closing it closes its input.
 */
abstract class Decoder extends InputStream {
  final InputStream in;
  final byte[] block;
  private final Budget budget;
  private int at;
  private int end;

  Decoder(InputStream in, int blockSize, Budget budget) {
    this.in = in;
    this.block = new byte[blockSize];
    this.budget = budget;
  }

  /** Fills the start of {@link #block} and returns how far, or -1 at the end. */
  abstract int decode() throws IOException;

  @Override
  public final int read() throws IOException {
    return hasMore() ? block[at++] & 0xFF : -1;
  }

  @Override
  public final int read(byte[] into, int offset, int wanted) throws IOException {
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(wanted, end - at);
    System.arraycopy(block, at, into, offset, count);
    at += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean hasMore() throws IOException {
    while (at == end) {
      budget.checkTime();
      at = 0;
      end = decode();
    }
    return end > 0;
  }
}
