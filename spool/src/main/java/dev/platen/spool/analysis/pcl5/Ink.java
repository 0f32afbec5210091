package dev.platen.spool.analysis.pcl5;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The palettes, the foreground colour and the pattern: what decides the colour of a mark. */
final class Ink {
  private static final int MOST_PALETTES = 256;
  private static final int WHITE_PATTERN = 1;
  private static final int USER_PATTERN = 4;
  private static final int CURRENT_PATTERN = 5;
  private static final int DEFAULT_OPERATION = 252;

  private final Sheet sheet;
  private final Deque<Palette> pushed = new ArrayDeque<>();
  private final Map<Integer, Palette> stored = new HashMap<>();
  private final double[] components = new double[3];
  private Palette palette;
  private int activeId;
  private int controlId;

  /** Null until one is chosen, which is black. */
  private @Nullable Boolean foreground;

  private int pattern;
  private boolean hasColorPattern;
  private int operation = DEFAULT_OPERATION;

  Ink(Sheet sheet, Palette palette) {
    this.sheet = sheet;
    this.palette = palette;
  }

  Palette palette() {
    return palette;
  }

  void palette(Palette palette) {
    this.palette = palette;
  }

  @Nullable Boolean foreground() {
    return foreground;
  }

  void foreground(boolean color) {
    foreground = color;
  }

  boolean hasColorForeground() {
    return foreground != null && foreground;
  }

  void operation(int operation) {
    this.operation = operation & 0xFF;
  }

  /** Whether the logical operation mixes a coloured foreground into rasters. */
  boolean tintsRasters() {
    return hasColorForeground() && pattern != WHITE_PATTERN && operation >> 4 != (operation & 15);
  }

  void markText() {
    fill(CURRENT_PATTERN);
  }

  /** Marks the page with one of the fills of {@code ESC * c # P}. */
  void fill(int kind) {
    int used = kind == CURRENT_PATTERN ? pattern : kind;
    if (used == USER_PATTERN && hasColorPattern) {
      sheet.markGuessingColor();
    } else {
      sheet.mark(used != WHITE_PATTERN && hasColorForeground());
    }
  }

  /** A pattern's first byte is 1 if its pixels are palette indexes. */
  void definePattern(ByteBuffer data, int at) {
    hasColorPattern |= data.get(at) == 1 && palette.allowsColor();
  }

  /** The commands of {@link Family#COLOR}. */
  void color(int letter, double value) {
    switch (letter) {
      case 'A', 'B', 'C' -> components[letter - 'A'] = value;
      case 'I' -> {
        palette.assign((int) value, components[0], components[1], components[2]);
        components[0] = 0;
        components[1] = 0;
        components[2] = 0;
      }
      case 'S' -> foreground = palette.isColor((int) value);
      case 'T' -> pattern = (int) value;
      default -> {}
    }
  }

  void pushOrPop(boolean pop) {
    if (pop) {
      palette = pushed.isEmpty() ? palette : pushed.pop();
    } else if (hasRoom(pushed.size())) {
      pushed.push(palette.copy());
    }
  }

  /** The commands of {@link Family#PALETTE}: select, name, copy and delete. */
  void manage(int letter, int value) {
    if (letter == 'I') {
      controlId = value;
    } else if (letter == 'S' && value != activeId && stored.containsKey(value)) {
      stored.put(activeId, palette);
      palette = stored.remove(value);
      activeId = value;
    } else if (letter == 'C' && value == 6 && controlId != activeId && hasRoom(stored.size())) {
      stored.put(controlId, palette.copy());
    } else if (letter == 'C' && value == 1) {
      pushed.clear();
    } else if (letter == 'C' && value == 0) {
      stored.clear();
      palette = new Palette();
    } else if (letter == 'C' && value == 2) {
      stored.remove(controlId);
      palette = controlId == activeId ? new Palette() : palette;
    }
  }

  private boolean hasRoom(int used) {
    if (used >= MOST_PALETTES) {
      sheet.pages().colorGuessed();
    }
    return used < MOST_PALETTES;
  }
}
