package dev.platen.spool.analysis.raster;

/** What a pixel's channels mean, as far as telling colour from grey goes. */
enum Pixels {
  /** One channel, which cannot be colour. */
  GREY,
  /** RGB or CMY in the first three channels. */
  THREE_COLORS,
  /** Three inks, then black. */
  BLACK_LAST,
  /** Black, then three inks. */
  BLACK_FIRST,
  /** Channels that are not examined, so the page is taken to be colour. */
  UNKNOWN;

  /** For a value of {@code cupsColorSpace}; PWG 5102.4 uses some of the same numbers. */
  static Pixels ofCups(int colorSpace) {
    return switch (colorSpace) {
      case 0, 3, 12, 13, 14, 18, 32, 48 -> GREY;
      case 1, 2, 4, 5, 17, 19, 20 -> THREE_COLORS;
      case 6, 7 -> BLACK_LAST;
      case 8 -> BLACK_FIRST;
      default -> UNKNOWN;
    };
  }

  static Pixels ofUrf(int colorSpace) {
    return switch (colorSpace) {
      case 0, 4 -> GREY;
      case 1, 3, 5 -> THREE_COLORS;
      case 6 -> BLACK_LAST;
      default -> UNKNOWN;
    };
  }

  int leastChannels() {
    return this == BLACK_LAST || this == BLACK_FIRST ? 4 : 3;
  }
}
