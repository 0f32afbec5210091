package dev.platen.drivers.convert;

import java.util.Arrays;

/** The run-length codes of PCL and of PWG raster, which differ only in how they write a count. */
final class PackBits {
  private static final int LONGEST = 128;

  private PackBits() {}

  /** The most bytes that a row can pack to. */
  static int bound(int rowBytes) {
    return 2 * rowBytes + 2;
  }

  /** PWG 5102.4 §4.4. Returns how many bytes it has put in {@code packed}. */
  static int pwg(byte[] row, int pixelBytes, byte[] packed) {
    return pack(row, pixelBytes, packed, 1);
  }

  /** PCL's compression method 2. */
  static int pcl(byte[] row, byte[] packed) {
    return pack(row, 1, packed, -1);
  }

  /** A run of n units is written {@code sign × (n - 1)}, and n unlike ones the other way round. */
  private static int pack(byte[] row, int unit, byte[] packed, int sign) {
    int length = row.length;
    int to = 0;
    for (int at = 0; at < length; ) {
      int limit = Math.min(length, at + LONGEST * unit);
      int unlike = Arrays.mismatch(row, at, limit - unit, row, at + unit, limit);
      int units = (unlike < 0 ? limit - at : unlike + unit) / unit;
      int bytes = unit;
      if (units > 1) {
        packed[to++] = (byte) (sign * (units - 1));
      } else {
        while (at + bytes < limit && !startsRun(row, at + bytes, length, unit)) {
          bytes += unit;
        }
        units = bytes / unit;
        packed[to++] = (byte) (-sign * (units - 1));
      }
      System.arraycopy(row, at, packed, to, bytes);
      to += bytes;
      at += units * unit;
    }
    return to;
  }

  /** Two equal bytes save nothing, so it takes three bytes of run to end a literal. */
  private static boolean startsRun(byte[] row, int at, int length, int unit) {
    int span = Math.max(2, unit);
    return at + unit + span <= length
        && row[at] == row[at + unit]
        && Arrays.equals(row, at, at + span, row, at + unit, at + unit + span);
  }
}
