package dev.platen.spool.analysis.stored;

/** Packed RGB values, and the rule for what counts as colour. */
final class Rgb {
  /** A pixel is colour when its channels are further apart than this. */
  static final int VISIBLE_SPREAD = 48;

  /** A page is colour with this many such pixels at 72 dpi. */
  static final int VISIBLE_PIXELS = 20;

  static final int WHITE = 0xFFFFFF;
  static final int OPAQUE = 0xFF000000;

  private Rgb() {}

  static int of(double red, double green, double blue) {
    return (channel(red) << 16) | (channel(green) << 8) | channel(blue);
  }

  /** How far apart the highest and the lowest channel are. */
  static int spread(int rgb) {
    int red = (rgb >> 16) & 0xFF;
    int green = (rgb >> 8) & 0xFF;
    int blue = rgb & 0xFF;
    return Math.max(red, Math.max(green, blue)) - Math.min(red, Math.min(green, blue));
  }

  static double unit(double value) {
    return value < 0 ? 0 : value > 1 ? 1 : value;
  }

  private static int channel(double value) {
    return (int) (unit(value) * 255 + 0.5);
  }
}
