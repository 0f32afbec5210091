package dev.platen.spool.analysis.stored;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadView;
import org.jspecify.annotations.Nullable;

/** Buffered random access to some bytes, with a check before each block that is fetched. */
final class Source implements RandomAccessRead {
  private static final int BLOCK = 8192;
  private static final int SMALL_FILE = 128 * 1024;

  private interface Store {
    void read(long position, byte[] into, int offset, int length) throws IOException;
  }

  private final Store store;
  private final long length;
  private final Runnable check;
  private final @Nullable Closeable owned;
  private byte[] block = {};
  private long blockStart;
  private int blockLength;
  private long position;
  private boolean closed;

  private Source(Store store, long length, Runnable check, @Nullable Closeable owned) {
    this.store = store;
    this.length = length;
    this.check = check;
    this.owned = owned;
  }

  /** Borrows the channel. A small document is fetched with one read. */
  static Source of(FileChannel channel, long start, long length, Budget budget) throws IOException {
    Store disk =
        (at, into, offset, count) -> {
          try {
            readFully(channel, start + at, ByteBuffer.wrap(into, offset, count).slice());
          } catch (IOException e) {
            budget.fail(e);
            throw e;
          }
        };
    if (length > SMALL_FILE) {
      return new Source(disk, length, budget::checkTime, null);
    }
    byte[] whole = new byte[(int) length];
    disk.read(0, whole, 0, whole.length);
    Store memory =
        (at, into, offset, count) -> System.arraycopy(whole, (int) at, into, offset, count);
    return new Source(memory, length, budget::checkTime, null);
  }

  /** Takes over the data, and closes it in turn. */
  static Source over(RandomAccessRead data, Runnable check) throws IOException {
    Store store =
        (at, into, offset, count) -> {
          data.seek(at);
          data.readFully(into, offset, count);
        };
    return new Source(store, data.length(), check, data);
  }

  /** These bytes after some others. */
  Source after(byte[] head) {
    Store joined =
        (at, into, offset, count) -> {
          int fromHead = (int) Math.max(0, Math.min(count, head.length - at));
          if (fromHead > 0) {
            System.arraycopy(head, (int) at, into, offset, fromHead);
          }
          if (fromHead < count) {
            store.read(at + fromHead - head.length, into, offset + fromHead, count - fromHead);
          }
        };
    return new Source(joined, head.length + length, check, null);
  }

  /** As much of the range as there is, with a position of its own. */
  Source slice(long start, long count) throws EOFException {
    if (start < 0 || start > length || count < 0) {
      throw new EOFException("Byte " + start + " is outside the document.");
    }
    Store part = (at, into, offset, bytes) -> store.read(start + at, into, offset, bytes);
    return new Source(part, Math.min(count, length - start), check, null);
  }

  Source from(long start) throws EOFException {
    return slice(start, length);
  }

  Source checkedBy(Runnable other) {
    return new Source(store, length, other, null);
  }

  /** Reads on from the present position. */
  InputStream stream() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        return Source.this.read();
      }

      @Override
      public int read(byte[] into, int offset, int count) throws IOException {
        return Source.this.read(into, offset, count);
      }

      @Override
      public void close() throws IOException {
        Source.this.close();
      }
    };
  }

  /** Reads exactly so many bytes, for big-endian decoding. */
  ByteBuffer take(int count) throws IOException {
    if (count < 0 || count > length - position) {
      throw new EOFException("The data ends too soon after byte " + position + ".");
    }
    byte[] bytes = new byte[count];
    read(bytes, 0, count);
    return ByteBuffer.wrap(bytes);
  }

  @Override
  public int read() throws IOException {
    int next = peek();
    if (next >= 0) {
      position++;
    }
    return next;
  }

  @Override
  public int read(byte[] into, int offset, int wanted) throws IOException {
    if (isEOF()) {
      return wanted == 0 ? 0 : -1;
    }
    int count = (int) Math.min(wanted, length - position);
    if (count >= BLOCK) {
      check.run();
      store.read(position, into, offset, count);
      position += count;
      return count;
    }
    for (int done = 0; done < count; ) {
      peek();
      int at = (int) (position - blockStart);
      int part = Math.min(count - done, blockLength - at);
      System.arraycopy(block, at, into, offset + done, part);
      done += part;
      position += part;
    }
    return count;
  }

  @Override
  public int peek() throws IOException {
    if (position < blockStart || position >= blockStart + blockLength) {
      if (isEOF()) {
        return -1;
      }
      fetch();
    }
    return block[(int) (position - blockStart)] & 0xFF;
  }

  @Override
  public long getPosition() {
    return position;
  }

  @Override
  public void seek(long target) throws IOException {
    if (target < 0) {
      throw new EOFException("Byte " + target + " is outside the document.");
    }
    position = Math.min(target, length);
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public boolean isEOF() {
    return position >= length;
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public RandomAccessReadView createView(long start, long count) {
    return new RandomAccessReadView(this, start, count);
  }

  @Override
  public void close() throws IOException {
    if (!closed && owned != null) {
      owned.close();
    }
    closed = true;
  }

  private void fetch() throws IOException {
    check.run();
    if (block.length == 0) {
      block = new byte[(int) Math.min(BLOCK, length)];
    }
    blockLength = 0;
    blockStart = position - position % BLOCK;
    int count = (int) Math.min(BLOCK, length - blockStart);
    store.read(blockStart, block, 0, count);
    blockLength = count;
  }

  private static void readFully(FileChannel channel, long at, ByteBuffer into) throws IOException {
    while (into.hasRemaining()) {
      if (channel.read(into, at + into.position()) < 0) {
        throw new EOFException("The file became shorter while it was counted.");
      }
    }
  }
}
