package dev.platen.spool.analysis.stored;

/** A size in pixels. */
record Grid(int width, int height) {
  /** The most pixels that are ever rendered or kept: an A3 page at 72 dpi fits. */
  static final int MOST_PIXELS = 1_100_000;

  private static final int LONGEST = 16_384;

  /** The whole pixels that cover this size, or fewer in the same shape if those are too many. */
  static Grid covering(double width, double height) {
    double across = Math.max(1, Math.min(LONGEST, width));
    double down = Math.max(1, Math.min(LONGEST, height));
    double scale = Math.min(1, Math.sqrt(MOST_PIXELS / (across * down)));
    return new Grid(
        Math.max(1, (int) Math.round(across * scale)), Math.max(1, (int) Math.round(down * scale)));
  }

  long pixels() {
    return (long) width * height;
  }
}
