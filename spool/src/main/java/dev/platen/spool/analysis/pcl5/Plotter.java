package dev.platen.spool.analysis.pcl5;

import dev.platen.spool.analysis.scan.Bytes;

/** Reads HP-GL/2 a byte at a time, as far as whether it draws and with which pen. */
final class Plotter {
  private enum Reading {
    MNEMONIC,
    SECOND_LETTER,
    PARAMETERS,
    QUOTED,
    LABEL,
    LABEL_TERMINATOR,
    SYMBOL,
    ENCODED
  }

  private static final int END_OF_TEXT = 3;

  private static final int INITIALIZE = 'I' << 8 | 'N';
  private static final int DEFAULTS = 'D' << 8 | 'F';
  private static final int PEN_UP = 'P' << 8 | 'U';
  private static final int PEN_DOWN = 'P' << 8 | 'D';
  private static final int SELECT_PEN = 'S' << 8 | 'P';
  private static final int PEN_COLOR = 'P' << 8 | 'C';
  private static final int NUMBER_OF_PENS = 'N' << 8 | 'P';
  private static final int COLOR_RANGE = 'C' << 8 | 'R';
  private static final int POLYGON_MODE = 'P' << 8 | 'M';
  private static final int ADVANCE_PAGE = 'P' << 8 | 'G';
  private static final int LABEL = 'L' << 8 | 'B';
  private static final int DEFINE_TERMINATOR = 'D' << 8 | 'T';
  private static final int SYMBOL_MODE = 'S' << 8 | 'M';
  private static final int ENCODED_POLYLINE = 'P' << 8 | 'E';

  /** Commands that draw along their way if the pen is down, and those that always draw. */
  private static final String MOVES = "PD PA PR AA AR AT RT BZ BR";

  private static final String SHAPES = "CI EA ER EW RA RR WG EP FP";

  private final Sheet sheet;
  private final Ink ink;
  private final double[] numbers = new double[4];
  private Reading reading = Reading.MNEMONIC;
  private int mnemonic;
  private int count;
  private boolean inNumber;
  private double place;
  private boolean standalone;
  private int terminator = END_OF_TEXT;
  private int pen = 1;
  private boolean penDown;
  private boolean inPolygon;

  /** In an encoded polyline: the flag that the next numbers belong to, and the digits' base. */
  private int flag;

  private int base;

  Plotter(Sheet sheet, Ink ink) {
    this.sheet = sheet;
    this.ink = ink;
  }

  /** Only a plot that stands alone, outside any PCL page, may eject pages. */
  void enter(boolean standalone) {
    this.standalone = standalone;
  }

  void leave() {
    if (reading == Reading.PARAMETERS) {
      obey();
    }
    reading = Reading.MNEMONIC;
  }

  void read(int next) {
    boolean letter = (next | ' ') >= 'a' && (next | ' ') <= 'z';
    reading =
        switch (reading) {
          case MNEMONIC -> letter ? firstLetter(next) : Reading.MNEMONIC;
          case SECOND_LETTER -> letter ? secondLetter(next) : Reading.MNEMONIC;
          case PARAMETERS -> letter || next == ';' ? endCommand(next, letter) : parameter(next);
          case QUOTED -> next == '"' ? Reading.PARAMETERS : Reading.QUOTED;
          case LABEL -> next == terminator ? Reading.MNEMONIC : label(next);
          case LABEL_TERMINATOR -> {
            terminator = next == ';' ? END_OF_TEXT : next;
            yield Reading.MNEMONIC;
          }
          case SYMBOL -> Reading.MNEMONIC;
          case ENCODED -> next == ';' ? Reading.MNEMONIC : encoded(next);
        };
  }

  private Reading firstLetter(int letter) {
    mnemonic = letter & ~' ';
    return Reading.SECOND_LETTER;
  }

  private Reading secondLetter(int letter) {
    mnemonic = mnemonic << 8 | (letter & ~' ');
    count = 0;
    inNumber = false;
    flag = 0;
    base = 64;
    return switch (mnemonic) {
      case LABEL -> Reading.LABEL;
      case DEFINE_TERMINATOR -> Reading.LABEL_TERMINATOR;
      case SYMBOL_MODE -> Reading.SYMBOL;
      case ENCODED_POLYLINE -> Reading.ENCODED;
      default -> Reading.PARAMETERS;
    };
  }

  /** Keeps the whole part of the first few numbers, and the fraction of a colour's components. */
  private Reading parameter(int next) {
    boolean numeric = Bytes.isDigit(next) || next == '.';
    if (numeric && !inNumber && count <= numbers.length) {
      place = 1;
      if (count++ < numbers.length) {
        numbers[count - 1] = 0;
      }
    }
    inNumber = numeric;
    if (next == '.') {
      place = 0.1;
    } else if (numeric && count <= numbers.length) {
      numbers[count - 1] = numbers[count - 1] * (place == 1 ? 10 : 1) + (next - '0') * place;
      place = place == 1 ? 1 : place / 10;
    }
    return next == '"' ? Reading.QUOTED : Reading.PARAMETERS;
  }

  private Reading endCommand(int next, boolean letter) {
    obey();
    return letter ? firstLetter(next) : Reading.MNEMONIC;
  }

  private void obey() {
    int first = count > 0 ? (int) numbers[0] : 0;
    switch (mnemonic) {
      case INITIALIZE -> initialize();
      case DEFAULTS -> terminator = END_OF_TEXT;
      case PEN_UP -> penDown = false;
      case PEN_DOWN -> penDown = true;
      case SELECT_PEN -> pen = first;
      case NUMBER_OF_PENS -> ink.palette().resize(count > 0 ? first : 8);
      case COLOR_RANGE -> ink.palette().fullScale(count > 1 ? numbers[1] - numbers[0] : 0);
      case POLYGON_MODE -> inPolygon = first < 2;
      case PEN_COLOR -> {
        if (count >= 4) {
          ink.palette().assign(first, numbers[1], numbers[2], numbers[3]);
        }
      }
      case ADVANCE_PAGE -> {
        if (standalone) {
          sheet.ejectIfMarked();
        }
      }
      default -> {}
    }
    if (isAmong(SHAPES) || (penDown && count > 0 && isAmong(MOVES))) {
      draw();
    }
  }

  private void initialize() {
    ink.palette(Palette.pens());
    terminator = END_OF_TEXT;
    pen = 1;
    penDown = false;
    inPolygon = false;
  }

  private Reading label(int next) {
    if (next > ' ') {
      draw();
    }
    return Reading.LABEL;
  }

  /** Flags, and numbers whose last digit comes from a range of its own. */
  private Reading encoded(int next) {
    if (next == '7') {
      base = 32;
    } else if (next == ':' || next == '<' || next == '>') {
      flag = next;
    } else if (next >= (base == 64 ? 191 : 95)) {
      if (flag == ':') {
        pen = (next - (base == 64 ? 191 : 95)) >> 1;
        flag = 0;
      } else if (flag == '>') {
        flag = 0;
      } else if (++count == 2) {
        penDown = flag != '<';
        count = 0;
        flag = 0;
        if (penDown) {
          draw();
        }
      }
    }
    return Reading.ENCODED;
  }

  /** Pen numbers beyond the palette wrap round to 1, never to the white pen 0. */
  private void draw() {
    if (!inPolygon) {
      int pens = (1 << ink.palette().bits()) - 1;
      sheet.mark(ink.palette().isColor(pen <= 0 ? 0 : (pen - 1) % pens + 1));
    }
  }

  private boolean isAmong(String mnemonics) {
    for (int at = 0; at < mnemonics.length(); at += 3) {
      if (mnemonic == (mnemonics.charAt(at) << 8 | mnemonics.charAt(at + 1))) {
        return true;
      }
    }
    return false;
  }
}
