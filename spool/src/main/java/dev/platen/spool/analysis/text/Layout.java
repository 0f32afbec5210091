package dev.platen.spool.analysis.text;

import dev.platen.spool.analysis.scan.Pages;
import org.jspecify.annotations.Nullable;

/** Sets characters at 10 to the inch and 6 lines to the inch, which fits both Letter and A4. */
final class Layout {
  private static final int COLUMNS = Typesetter.COLUMNS;
  private static final int LINES = Typesetter.LINES;
  private static final int TAB = 8;

  private final Pages pages;
  private final @Nullable Typesetter typesetter;
  private int column;

  /** Lines ended on this page. A full page turns only when another line begins. */
  private int line;

  private boolean marked;
  private boolean afterReturn;

  Layout(Pages pages, @Nullable Typesetter typesetter) {
    this.pages = pages;
    this.typesetter = typesetter;
  }

  /** Whether it has to be given each character, rather than how many there are. */
  boolean setsType() {
    return typesetter != null;
  }

  /** Sets {@code count} narrow characters, of which the last is not a space. */
  void print(int count) {
    afterReturn = false;
    column += count;
    turnIfFull();
    while (column > COLUMNS) {
      column -= COLUMNS;
      line++;
      turnIfFull();
    }
    marked = true;
  }

  /** Spaces wrap only if something follows them on their line. */
  void space(int count) {
    afterReturn = false;
    column += count;
    while (column > LINES * COLUMNS) {
      column -= COLUMNS;
      endLine();
    }
  }

  void character(int codePoint) {
    switch (codePoint) {
      case '\r' -> {
        // A lone CR ends a line, as old Macintosh files have it; CR LF ends one, not two.
        newLine();
        afterReturn = true;
      }
      case '\n' -> {
        if (!afterReturn) {
          newLine();
        }
        afterReturn = false;
      }
      case 0x0B, 0x2028, 0x2029 -> newLine();
      case '\f' -> {
        eject();
        column = 0;
        afterReturn = false;
      }
      case '\t' -> space(TAB - column % TAB);
      case '\b' -> column = Math.max(0, column - 1);
      case ' ', 0xA0 -> space(1);
      default -> {
        int width = width(codePoint);
        if (width > 0) {
          print(width);
        }
        if (typesetter != null && (width > 0 || (column > 0 && isAccent(codePoint)))) {
          int start = Math.min(COLUMNS - 1, Math.max(0, column - Math.max(1, width)));
          typesetter.character(codePoint, line, start, Math.min(width, column));
        }
      }
    }
  }

  void finish() {
    if (marked) {
      eject();
    }
  }

  private void newLine() {
    column = 0;
    endLine();
  }

  private void endLine() {
    turnIfFull();
    line++;
  }

  private void turnIfFull() {
    if (line == LINES) {
      pages.estimated(); // Where this page ends is up to whatever prints it.
      eject();
    }
  }

  private void eject() {
    pages.add(null, false, Pages.JOB_COPIES, pages.job().duplex());
    line = 0;
    marked = false;
    if (typesetter != null) {
      typesetter.endPage();
    }
  }

  private static boolean isAccent(int codePoint) {
    return Character.getType(codePoint) == Character.NON_SPACING_MARK;
  }

  /** Combining and format characters take no column, and East Asian ones take two. */
  private static int width(int codePoint) {
    if (codePoint < 0x300) {
      return codePoint < ' ' ? 0 : 1;
    }
    int type = Character.getType(codePoint);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    boolean wide =
        (codePoint >= 0x2E80 && codePoint <= 0xD7A3)
            || (codePoint >= 0xF900 && codePoint <= 0xFAFF)
            || (codePoint >= 0xFF01 && codePoint <= 0xFF60)
            || codePoint > 0xFFFF;
    return wide ? 2 : 1;
  }
}
