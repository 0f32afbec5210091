package dev.platen.drivers.pjl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Searches a file of any size in constant memory, with one character to a byte. Blocks. */
final class FileWindow {
  static final int SIZE = 64 * 1024;

  /** No match is longer than this, so none is lost between two windows. */
  private static final int OVERLAP = 256;

  private final FileChannel file;
  private final long size;
  private final ByteBuffer buffer = ByteBuffer.allocate(SIZE);
  private String window = "";
  private long windowStart;

  FileWindow(FileChannel file) throws IOException {
    this.file = file;
    this.size = file.size();
  }

  long size() {
    return size;
  }

  /** Up to {@code most} bytes from {@code start}, and none from {@code end} on. */
  String text(long start, long end, int most) throws IOException {
    int offset = show(start, most);
    return window.substring(offset, offset + (int) Math.min(most, end - start));
  }

  /** Where {@code wanted} first begins, or {@code end} if it does not begin before that. */
  long indexOf(String wanted, long start, long end) throws IOException {
    for (long at = start; at < end; at = nextWindow()) {
      int offset = show(at, 2 * OVERLAP);
      int found = window.indexOf(wanted, offset);
      if (found >= 0) {
        return Math.min(end, windowStart + found);
      }
    }
    return end;
  }

  /**
   * Whether {@code wanted} matches where some {@code anchor} begins. Plain text is found many times
   * faster than a pattern. The pattern may look a few bytes behind.
   */
  boolean contains(String anchor, Pattern wanted, long start, long end) throws IOException {
    for (long at = start; at < end; at = nextWindow()) {
      int offset = show(at, 2 * OVERLAP);
      int limit = (int) Math.min(window.length(), end - windowStart);
      Matcher matcher = wanted.matcher(window).useTransparentBounds(true);
      for (int found = window.indexOf(anchor, offset);
          found >= 0 && found < limit;
          found = window.indexOf(anchor, found + 1)) {
        if (matcher.region(found, limit).lookingAt()) {
          return true;
        }
      }
    }
    return false;
  }

  private long nextWindow() {
    long windowEnd = windowStart + window.length();
    return windowEnd == size ? size : windowEnd - OVERLAP;
  }

  /** Moves the window, if it must, to show so many bytes; returns their offset in it. */
  @SuppressWarnings("ByteBufferBackingArray") // Our own; a decoder would take ten times as long.
  private int show(long start, int length) throws IOException {
    if (start < windowStart || Math.min(size, start + length) > windowStart + window.length()) {
      buffer.clear().limit((int) Math.min(SIZE, size - start));
      while (buffer.hasRemaining()) {
        if (file.read(buffer, start + buffer.position()) < 0) {
          throw new EOFException("it has shrunk");
        }
      }
      window = new String(buffer.array(), 0, buffer.limit(), ISO_8859_1);
      windowStart = start;
    }
    return (int) (start - windowStart);
  }
}
