package dev.platen.spool.analysis.raster;

import dev.platen.spool.analysis.scan.Chroma;
import java.nio.ByteBuffer;

/**
 * Walks one page's rows to find where they end, and counts coloured pixels until there are enough.
 *
 * <p>A compressed row (PWG 5102.4 §4.4) is a byte that says how often it repeats, less one, and
 * then runs. Codes 0 to 127 repeat one pixel 1 to 128 times, 129 to 255 stand before 128 to 2
 * different pixels, and 128 leaves the rest of the row white.
 */
final class Bitmap {
  private static final int REST_IS_WHITE = 128;
  private static final int LONGEST_RGB_RUN = 1 + 3 * 128;

  private final PageHeader page;
  private final boolean compressed;
  private final int unitBytes;
  private final boolean plainRgb;
  private long rowsLeft;
  private int repeats = 1;
  private int unitsLeft;
  private long colorPixels;
  private boolean examining;

  Bitmap(PageHeader page, boolean compressed) {
    this.page = page;
    this.compressed = compressed;
    this.unitBytes = page.unitBytes();
    this.plainRgb = page.pixels() == Pixels.THREE_COLORS && unitBytes == 3;
    this.rowsLeft = page.rows();
    this.examining = page.pixels() != Pixels.GREY && page.pixels() != Pixels.UNKNOWN;
  }

  PageHeader header() {
    return page;
  }

  boolean isColor() {
    return page.pixels() == Pixels.UNKNOWN || colorPixels >= page.leastColorPixels();
  }

  /** Reads whole runs, and says whether the page has ended. */
  boolean scan(ByteBuffer data) {
    int at = data.position();
    int limit = data.limit();
    while (rowsLeft > 0 && at < limit) {
      if (unitsLeft == 0) {
        repeats = compressed ? (data.get(at++) & 0xFF) + 1 : 1;
        unitsLeft = page.unitsPerRow();
      }
      at = compressed && plainRgb ? rgbRuns(data, at, limit) : at;
      at = compressed ? runs(data, at, limit) : uncompressed(data, at, limit);
      if (unitsLeft > 0) {
        break;
      }
      rowsLeft -= repeats;
      examining &= colorPixels < page.leastColorPixels();
    }
    data.position(at);
    return rowsLeft <= 0;
  }

  /**
   * The usual pixels, far enough from the limit that no run can be cut. One load gives a run's code
   * and its first pixel, and one test shows that pixel to be grey.
   */
  private int rgbRuns(ByteBuffer data, int from, int limit) {
    int at = from;
    int left = unitsLeft;
    int found = 0;
    int differenceBits = examining ? 0xFFFF00 : 0;
    while (left > 0 && at < limit - LONGEST_RGB_RUN) {
      int run = data.getInt(at);
      int code = (byte) run;
      if (code >= 0) {
        if (((run ^ (run >>> 8)) & differenceBits) != 0 && Chroma.isColorAt(data, at + 1)) {
          found += Math.min(left, code + 1);
        }
        left -= code + 1;
        at += 4;
      } else if (code == (byte) REST_IS_WHITE || 1 - code > left) {
        break;
      } else {
        found += examining ? Chroma.colorPixels(data, at + 1, 1 - code) : 0;
        left -= 1 - code;
        at += 1 + 3 * (1 - code);
      }
    }
    unitsLeft = Math.max(0, left);
    colorPixels += found * Math.min(repeats, rowsLeft);
    return at;
  }

  /** A run that overshoots its row is cut short, as CUPS's reader does. */
  private int runs(ByteBuffer data, int from, int limit) {
    int at = from;
    int left = unitsLeft;
    int size = unitBytes;
    int found = 0;
    while (left > 0 && at < limit) {
      int code = data.get(at) & 0xFF;
      if (code < REST_IS_WHITE) {
        if (size >= limit - at) {
          break;
        }
        if (examining && page.isColorAt(data, at + 1)) {
          found += Math.min(left, code + 1);
        }
        left -= code + 1;
        at += 1 + size;
      } else if (code > REST_IS_WHITE) {
        int units = Math.min(left, 257 - code);
        if (units * size >= limit - at) {
          break;
        }
        found += examining ? colorPixels(data, at + 1, units) : 0;
        left -= units;
        at += 1 + units * size;
      } else {
        left = 0;
        at++;
      }
    }
    unitsLeft = Math.max(0, left);
    colorPixels += found * Math.min(repeats, rowsLeft);
    return at;
  }

  private int uncompressed(ByteBuffer data, int from, int limit) {
    int units = Math.min(unitsLeft, (limit - from) / unitBytes);
    colorPixels += examining ? colorPixels(data, from, units) : 0;
    unitsLeft -= units;
    return from + units * unitBytes;
  }

  private int colorPixels(ByteBuffer data, int from, int units) {
    if (plainRgb) {
      return Chroma.colorPixels(data, from, units);
    }
    int found = 0;
    for (int unit = 0; unit < units; unit++) {
      found += page.isColorAt(data, from + unit * unitBytes) ? 1 : 0;
    }
    return found;
  }
}
