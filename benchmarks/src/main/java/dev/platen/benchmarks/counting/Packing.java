package dev.platen.benchmarks.counting;

import java.util.Arrays;

/** The compression that drivers apply to rows. */
final class Packing {
  private static final int LONGEST_RUN = 128;

  private Packing() {}

  /** TIFF's PackBits, as PCL uses it. */
  static byte[] packBits(byte[] bytes) {
    return runs(bytes, 1, 1);
  }

  /** PWG raster's runs of RGB pixels, whose codes are those of PackBits with the sign changed. */
  static byte[] pixelRuns(byte[] row) {
    return runs(row, 3, -1);
  }

  /** PCL's method 3: up to eight changed bytes at a time, after their distance from the last. */
  static byte[] delta(byte[] row, byte[] before) {
    Output out = new Output();
    int done = 0;
    for (int at = 0; at < row.length; at++) {
      int count = 0;
      while (count < 8 && at + count < row.length && row[at + count] != before[at + count]) {
        count++;
      }
      if (count > 0) {
        out.write((count - 1) << 5 | Math.min(31, at - done));
        for (int offset = at - done - 31; offset >= 0; offset -= 255) {
          out.write(Math.min(255, offset));
        }
        out.write(row, at, count);
        done = at + count;
        at = done - 1;
      }
    }
    return out.toByteArray();
  }

  private static byte[] runs(byte[] bytes, int unit, int literalSign) {
    Output out = new Output();
    for (int at = 0; at < bytes.length; ) {
      int most = Math.min(LONGEST_RUN, (bytes.length - at) / unit);
      boolean repeats = repeatsAt(bytes, at, unit);
      int count = 1;
      while (count < most
          && (repeats
              ? repeatsAt(bytes, at + (count - 1) * unit, unit)
              : !repeatsAt(bytes, at + count * unit, unit))) {
        count++;
      }
      out.write((count - 1) * (repeats ? -literalSign : literalSign));
      out.write(bytes, at, repeats ? unit : count * unit);
      at += count * unit;
    }
    return out.toByteArray();
  }

  private static boolean repeatsAt(byte[] bytes, int at, int unit) {
    return at + 2 * unit <= bytes.length
        && Arrays.equals(bytes, at, at + unit, bytes, at + unit, at + 2 * unit);
  }
}
