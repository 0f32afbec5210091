package dev.platen.spool.analysis.pcl5;

/** The one or two characters after the escape, which say what a command is about. */
final class Family {
  static final int LANGUAGE = '%' << 8;
  static final int POSITION = '&' << 8 | 'a';
  static final int COLOR_MODE = '&' << 8 | 'b';
  static final int UNDERLINE = '&' << 8 | 'd';
  static final int MACRO = '&' << 8 | 'f';
  static final int SPACING = '&' << 8 | 'k';
  static final int PAGE = '&' << 8 | 'l';
  static final int PALETTE = '&' << 8 | 'p';
  static final int FLUSH = '&' << 8 | 'r';
  static final int WRAP = '&' << 8 | 's';
  static final int UNITS = '&' << 8 | 'u';
  static final int FONT = '(' << 8 | 's';
  static final int ROW = '*' << 8 | 'b';
  static final int RECTANGLE = '*' << 8 | 'c';
  static final int INKJET_RASTER = '*' << 8 | 'g';
  static final int LOGIC = '*' << 8 | 'l';
  static final int DOT_POSITION = '*' << 8 | 'p';
  static final int RASTER = '*' << 8 | 'r';
  static final int RASTER_SCALE = '*' << 8 | 't';
  static final int COLOR = '*' << 8 | 'v';

  private Family() {}

  /** W announces a payload, even in commands yet to be invented, except in a few old ones. */
  static boolean hasPayload(int family, int letter) {
    return switch (letter) {
      case 'W' -> family != SPACING && family != PAGE && family != UNDERLINE;
      case 'V' -> family == ROW;
      case 'X' -> family == PALETTE; // Transparent print data, which shares these characters.
      default -> false;
    };
  }
}
