package dev.platen.drivers.convert;

import java.util.Arrays;

/** PCL's compression method 3, which sends only the bytes that differ from the row before. */
final class DeltaRow {
  private static final int LONGEST = 8;
  private static final int LONG_OFFSET = 31;

  private DeltaRow() {}

  /** Returns how many bytes it has put in {@code packed}. */
  static int pack(byte[] row, byte[] seed, byte[] packed) {
    int to = 0;
    for (int at = 0; at < row.length; ) {
      int offset = Arrays.mismatch(row, at, row.length, seed, at, row.length);
      if (offset < 0) {
        break;
      }
      at += offset;
      int count = 1;
      while (count < LONGEST && at + count < row.length && row[at + count] != seed[at + count]) {
        count++;
      }
      packed[to++] = (byte) ((count - 1) << 5 | Math.min(offset, LONG_OFFSET));
      for (int rest = offset - LONG_OFFSET; rest >= 0; rest -= 255) {
        packed[to++] = (byte) Math.min(rest, 255);
      }
      System.arraycopy(row, at, packed, to, count);
      to += count;
      at += count;
    }
    return to;
  }
}
