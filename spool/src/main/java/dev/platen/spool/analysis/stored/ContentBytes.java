package dev.platen.spool.analysis.stored;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import org.apache.pdfbox.cos.COSBase;
import org.jspecify.annotations.Nullable;

/** The decoded bytes of one or more content streams, which count as one with spaces between. */
final class ContentBytes implements Closeable {
  private final Iterator<COSBase> streams;
  private final Budget budget;
  private final byte[] block = new byte[2048];
  private @Nullable InputStream current;
  private int at;
  private int end;

  ContentBytes(@Nullable COSBase contents, Budget budget) {
    this.streams = Cos.items(contents).iterator();
    this.budget = budget;
  }

  int read() throws IOException {
    return at < end || fill() ? block[at++] & 0xFF : -1;
  }

  int peek() throws IOException {
    return peek(0);
  }

  /** Looks a few bytes ahead. */
  int peek(int ahead) throws IOException {
    while (at + ahead >= end) {
      if (!fill()) {
        return -1;
      }
    }
    return block[at + ahead] & 0xFF;
  }

  @Override
  public void close() throws IOException {
    if (current != null) {
      current.close();
      current = null;
    }
  }

  private boolean fill() throws IOException {
    budget.checkTime();
    System.arraycopy(block, at, block, 0, end - at);
    end -= at;
    at = 0;
    while (current == null) {
      if (!streams.hasNext()) {
        return false;
      }
      current = Cos.resolve(streams.next()) instanceof PdfStream stream ? stream.decoded() : null;
    }
    int count = current.read(block, end, block.length - end);
    if (count < 0) {
      close();
      block[end++] = '\n';
    } else {
      end += count;
    }
    return true;
  }
}
