package dev.platen.spool.analysis.stored;

/** Whether a page is colour, and whether that was seen or guessed. */
enum Verdict {
  GRAY,
  COLOR,
  PROBABLY_GRAY,
  PROBABLY_COLOR;

  static Verdict seen(boolean color) {
    return color ? COLOR : GRAY;
  }

  static Verdict guessed(boolean color) {
    return color ? PROBABLY_COLOR : PROBABLY_GRAY;
  }

  boolean color() {
    return this == COLOR || this == PROBABLY_COLOR;
  }

  boolean exact() {
    return this == GRAY || this == COLOR;
  }
}
