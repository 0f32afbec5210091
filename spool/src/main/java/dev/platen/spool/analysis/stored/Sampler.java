package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Averages an image's rows, in any order, into a {@link Thumbnail}. Averaging, unlike picking,
 * keeps a thin coloured line and cancels the fringes that scanners put on black text.
 */
final class Sampler {
  private static final long MOST_PIXELS = 2_000_000_000;

  /** Keeps a cell's sums within an int. */
  private static final int LONGEST_CELL = 2048;

  private final Grid image;
  private final Grid cells;
  private final PixelLayout layout;
  private final Budget budget;
  private final int[] table;
  private final int channels;

  /** For each cell: its channels weighted by opacity, then opacity. */
  private final int[] sums;

  /** The first pixel of each column of cells, and one more for the right edge. */
  private final int[] edges;

  Sampler(Grid image, Grid wanted, PixelLayout layout, Budget budget) throws IOException {
    if (image.width() < 1 || image.height() < 1) {
      throw new IOException("An image has no pixels.");
    }
    OverLimit.check(image.pixels(), MOST_PIXELS, "pixels in an image");
    this.image = image;
    this.cells =
        Grid.covering(
            cellsAlong(image.width(), wanted.width()), cellsAlong(image.height(), wanted.height()));
    this.layout = layout;
    this.budget = budget;
    this.table = layout.space.components() == 1 ? layout.table() : new int[0];
    this.channels = table.length > 0 ? 3 : layout.space.components();
    OverLimit.check(cells.pixels() * (channels + 1), 6L * Grid.MOST_PIXELS, "samples in an image");
    this.sums = new int[(int) cells.pixels() * (channels + 1)];
    this.edges = new int[cells.width() + 1];
    Arrays.setAll(edges, column -> firstOf(column, cells.width(), image.width()));
  }

  /** Where some rows belong: their first pixel, and the distance between pixels and rows. */
  record Place(int left, int top, int across, int down) {
    static final Place WHOLE = new Place(0, 0, 1, 1);
  }

  /** How many pixels apart a decoder may pick and still leave several for each cell. */
  int affordableStep() {
    return Math.max(
        1, Math.min(image.width() / cells.width(), image.height() / cells.height()) / 2);
  }

  /** Reads rows until there are enough, and returns whether there were. */
  boolean read(InputStream rows, Grid size, Place place) throws IOException {
    byte[] row = new byte[Predictors.rowBytes(size.width(), layout.samples, layout.bits)];
    for (int y = 0; y < size.height(); y++) {
      int top = place.top() + y * place.down();
      if (top >= image.height()) {
        break;
      }
      if (rows.readNBytes(row, 0, row.length) < row.length) {
        return false;
      }
      budget.checkTime();
      add(row, size.width(), place, top);
    }
    return true;
  }

  Thumbnail thumbnail() throws IOException {
    int[] argb = new int[(int) cells.pixels()];
    float[] levels = new float[channels];
    for (int cell = 0; cell < argb.length; cell++) {
      if (cell % 1024 == 0) {
        budget.checkTime();
      }
      int at = cell * (channels + 1);
      int opacity = sums[at + channels];
      if (opacity > 0) {
        float scale = 255f / opacity;
        for (int i = 0; i < channels; i++) {
          levels[i] = sums[at + i] * scale;
        }
        int rgb =
            table.length > 0
                ? Rgb.of(levels[0] / 255, levels[1] / 255, levels[2] / 255)
                : layout.toRgb(levels);
        argb[cell] = (alphaOf(cell, opacity) << 24) | (rgb & Rgb.WHITE);
      }
    }
    return new Thumbnail(cells, argb);
  }

  private int alphaOf(int cell, int opacity) {
    if (isOpaque()) {
      return 255;
    }
    int column = cell % cells.width();
    int row = cell / cells.width();
    int rows =
        firstOf(row + 1, cells.height(), image.height())
            - firstOf(row, cells.height(), image.height());
    return Math.min(255, opacity / (rows * (edges[column + 1] - edges[column])));
  }

  private boolean isOpaque() {
    return layout.alpha == PixelLayout.Alpha.NONE && layout.colorKey.length == 0;
  }

  private void add(byte[] row, int pixels, Place place, int y) {
    boolean plain =
        isOpaque() && layout.bits == 8 && layout.samples == 3 && layout.space.components() == 3;
    int column = (int) ((long) place.left() * cells.width() / image.width());
    int at =
        ((int) ((long) y * cells.height() / image.height()) * cells.width() + column)
            * (channels + 1);
    int x = place.left();
    for (int pixel = 0; pixel < pixels && column < cells.width(); column++, at += channels + 1) {
      int first = pixel;
      for (int edge = edges[column + 1]; x < edge && pixel < pixels; x += place.across()) {
        pixel++;
      }
      if (plain) {
        addPlain(row, first, pixel, at);
      } else {
        for (int i = first; i < pixel; i++) {
          addPixel(row, i * layout.samples, at);
        }
      }
    }
  }

  /** Three opaque bytes to a pixel, which is what nearly every large image has. */
  private void addPlain(byte[] row, int first, int end, int at) {
    int one = 0;
    int two = 0;
    int three = 0;
    for (int i = 3 * first; i < 3 * end; i += 3) {
      one += row[i] & 0xFF;
      two += row[i + 1] & 0xFF;
      three += row[i + 2] & 0xFF;
    }
    sums[at] += one;
    sums[at + 1] += two;
    sums[at + 2] += three;
    sums[at + 3] += 255 * (end - first);
  }

  private void addPixel(byte[] row, int sample, int at) {
    if (layout.isKeyedOut(row, sample)) {
      return;
    }
    int alpha =
        layout.alpha == PixelLayout.Alpha.NONE
            ? 255
            : layout.level(layout.sample(row, sample + layout.space.components()));
    int weight = layout.alpha == PixelLayout.Alpha.PREMULTIPLIED ? 255 : alpha;
    int rgb = table.length > 0 ? table[layout.level(layout.sample(row, sample))] : 0;
    for (int i = 0; i < channels; i++) {
      int level =
          table.length > 0
              ? (rgb >> (16 - 8 * i)) & 0xFF
              : layout.level(layout.sample(row, sample + i));
      sums[at + i] += (level * weight + 127) / 255;
    }
    sums[at + channels] += alpha;
  }

  private static int cellsAlong(int pixels, int wanted) {
    return Math.max(Math.min(pixels, wanted), pixels / LONGEST_CELL + 1);
  }

  private static int firstOf(int cell, int cells, int pixels) {
    return (int) (((long) cell * pixels + cells - 1) / cells);
  }
}
