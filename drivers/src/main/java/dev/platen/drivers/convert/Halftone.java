package dev.platen.drivers.convert;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Turns grey into dots for a laser printer, which cannot hold the lone pixels of error diffusion:
 * clustered dots at 45 degrees, 106 to the inch at 600 dpi and 71 at 300. The smoothed edges of
 * text and lines are cut at half grey instead, since a screen would fray them.
 */
final class Halftone {
  /** Text is often a very dark grey, and must not get pinholes. Shadows ease into that. */
  private static final int SOLID = 40;

  private static final int SHADOW = 90;
  private static final int DARK = 64;
  private static final int LIGHT = 240;

  /** The order in which neighbouring dots take their next pixel. */
  private static final int[] TURNS = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};

  private final int tile;
  private final int reach;
  private final int[] thresholds;

  Halftone(int dpi) {
    int period = dpi >= 600 ? 8 : 6;
    tile = 2 * period;
    reach = dpi >= 600 ? 2 : 1;
    thresholds = new int[tile * tile];
    int[] ranked =
        IntStream.range(0, thresholds.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingLong(i -> spot(i % tile, i / tile, period))
                    .thenComparingInt(i -> TURNS[i / tile * 4 / tile * 4 + i % tile * 4 / tile]))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int rank = 0; rank < ranked.length; rank++) {
      int even = 1 + (2 * rank + 1) * 127 / ranked.length;
      thresholds[ranked[rank]] = even < SHADOW ? SOLID + even * (SHADOW - SOLID) / SHADOW : even;
    }
  }

  /** A row's pixels from {@code left}, one bit each, with 1 for black. */
  byte[] row(Bitmap gray, int y, int left, int width) {
    byte[] levels = gray.row(y, false);
    byte[] above = gray.row(Math.max(0, y - reach), false);
    byte[] below = gray.row(Math.min(gray.height() - 1, y + reach), false);
    byte[] bits = new byte[(width + 7) / 8];
    int screenRow = y % tile * tile;
    for (int i = 0; i < width; i++) {
      int x = left + i;
      int level = levels[x] & 0xFF;
      if (level == 0
          || (level < 255
              && level
                  < (isEdge(levels, above, below, x) ? 128 : thresholds[screenRow + x % tile]))) {
        bits[i >> 3] |= (byte) (0x80 >> (i & 7));
      }
    }
    return bits;
  }

  private boolean isEdge(byte[] row, byte[] above, byte[] below, int x) {
    int west = row[Math.max(0, x - reach)] & 0xFF;
    int east = row[Math.min(row.length - 1, x + reach)] & 0xFF;
    int north = above[x] & 0xFF;
    int south = below[x] & 0xFF;
    return Math.max(Math.max(west, east), Math.max(north, south)) >= LIGHT
        && Math.min(row[x] & 0xFF, Math.min(Math.min(west, east), Math.min(north, south))) <= DARK;
  }

  /** The small offsets make a dot grow by one pixel at a time. */
  private static long spot(int x, int y, int period) {
    double step = 2 * Math.PI / period;
    return Math.round(1e6 * (Math.cos(step * (x + y + 0.13)) + Math.cos(step * (x - y + 0.29))));
  }
}
