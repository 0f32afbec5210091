package dev.platen.spool.analysis;

import dev.platen.spool.analysis.scan.Scanner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Hides the cuts between chunks. A token that a cut splits is joined in a small buffer; everything
 * else is scanned where it lies.
 */
final class Seams {
  /** Enough to complete most tokens at the first try, and little enough to copy at every cut. */
  private static final int LEAST_JOINED = 128;

  private final JobStream stream;
  private final ByteBuffer seam =
      ByteBuffer.allocate(2 * Scanner.LONGEST_TOKEN).order(ByteOrder.LITTLE_ENDIAN);

  Seams(JobStream stream) {
    this.stream = stream;
  }

  /** Borrows {@code chunk}, and changes nothing in it. */
  void accept(ByteBuffer chunk) {
    ByteBuffer data = chunk.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    while (seam.position() > 0 && data.hasRemaining()) {
      join(data);
    }
    if (data.hasRemaining()) {
      stream.scan(data, false);
      seam.put(data);
    }
  }

  void finish() {
    stream.scan(seam.flip(), true);
    seam.clear();
  }

  private void join(ByteBuffer data) {
    int kept = seam.position();
    int added = Math.min(data.remaining(), Math.max(kept, LEAST_JOINED));
    seam.put(kept, data, data.position(), added).limit(kept + added).position(0);
    stream.scan(seam, false);
    if (seam.position() >= kept) {
      data.position(data.position() + seam.position() - kept);
      seam.clear();
    } else {
      data.position(data.position() + added);
      seam.compact();
    }
  }
}
