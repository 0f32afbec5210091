package dev.platen.spool.analysis.pcl5;

import dev.platen.spool.analysis.pcl5.Palette.Pixels;
import dev.platen.spool.analysis.scan.Packing;
import dev.platen.spool.analysis.scan.Row;
import java.util.Arrays;

/** The planes of a colour raster's row, which it puts together to count the coloured pixels. */
final class Planes {
  private static final int MOST = 8;
  private static final boolean[] PRIMARY_MIXES = Palette.simple(3).entries();

  /** One more than are used, to take the planes that a row has too many of. */
  private final Row[] rows = new Row[MOST + 1];

  private Pixels pixels = Pixels.UNKNOWN;
  private boolean[] palette = PRIMARY_MIXES;
  private int bits;
  private int count;
  private int width;
  private int index;
  private int colorBefore;

  Planes() {
    Arrays.setAll(rows, plane -> new Row());
  }

  void start(Palette from, int width) {
    this.width = width;
    pixels = from.pixels();
    palette = pixels == Pixels.DIRECT_BY_PLANE ? PRIMARY_MIXES : from.entries();
    bits = pixels == Pixels.DIRECT_BY_PIXEL ? 24 : from.bits();
    count = pixels == Pixels.DIRECT_BY_PLANE ? 3 : pixels == Pixels.INDEXED_BY_PLANE ? bits : 1;
    for (int plane = 0; plane < count; plane++) {
      rows[plane].resize(((long) width * (count == 1 ? bits : 1) + 7) / 8);
    }
    clear();
  }

  boolean canBeExamined() {
    return pixels != Pixels.UNKNOWN && (pixels != Pixels.INDEXED_BY_PIXEL || 8 % bits == 0);
  }

  void clear() {
    for (int plane = 0; plane < count; plane++) {
      rows[plane].clear();
    }
    index = 0;
    colorBefore = 0;
  }

  Row current() {
    return rows[index < count ? index : MOST];
  }

  void next() {
    index = Math.min(MOST, index + 1);
  }

  /** Returns how many of the row's pixels are coloured. Planes that were not sent are zeros. */
  int endRow() {
    for (int plane = index + 1; plane < count; plane++) {
      rows[plane].begin(Packing.NONE);
    }
    index = 0;
    if (count > 1) {
      colorBefore = acrossPlanes();
      return colorBefore;
    }
    return bits == 24 ? rows[0].colorPixels(width) : rows[0].colorPixels(width, bits, palette);
  }

  private int acrossPlanes() {
    int extent = 0;
    for (int plane = 0; plane < count; plane++) {
      extent = Math.max(extent, rows[plane].extent());
    }
    if (colorBefore == 0 && isUnchanged()) {
      return 0;
    }
    boolean endsAreGrey = !palette[0] && !palette[(1 << count) - 1];
    int found = 0;
    for (int at = 0; at < extent; at++) {
      if (!endsAreGrey || !planesAgree(at)) {
        found += inByte(at);
      }
    }
    return found;
  }

  private boolean isUnchanged() {
    boolean unchanged = true;
    for (int plane = 0; plane < count; plane++) {
      unchanged &= !rows[plane].hasChanged();
    }
    return unchanged;
  }

  /** If they do, each of these eight pixels is the palette's first entry or its last. */
  private boolean planesAgree(int at) {
    int differences = 0;
    for (int plane = 1; plane < count; plane++) {
      differences |= rows[plane].get(at) ^ rows[0].get(at);
    }
    return differences == 0;
  }

  private int inByte(int at) {
    int found = 0;
    for (int bit = 0; bit < Math.min(8, width - 8 * at); bit++) {
      int entry = 0;
      for (int plane = 0; plane < count; plane++) {
        entry |= (rows[plane].get(at) >> (7 - bit) & 1) << plane;
      }
      found += palette[entry] ? 1 : 0;
    }
    return found;
  }
}
