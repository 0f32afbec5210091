package dev.platen.spool.analysis.zpl;

import dev.platen.spool.analysis.scan.Bytes;
import dev.platen.spool.analysis.scan.Pages;
import dev.platen.spool.analysis.scan.Scanner;
import java.nio.ByteBuffer;

/** Counts each {@code ^XA … ^XZ} format that draws something, with {@code ^PQ} as its copies. */
public final class ZplScanner implements Scanner {
  /** Enough for a command and for those of its parameters that are read. */
  private static final int LONGEST_HEAD = 96;

  private static final int START = 'X' << 8 | 'A';
  private static final int END = 'X' << 8 | 'Z';
  private static final int QUANTITY = 'P' << 8 | 'Q';
  private static final int STORE_FORMAT = 'D' << 8 | 'F';
  private static final int SAVE_IMAGE = 'I' << 8 | 'S';
  private static final int GRAPHIC_FIELD = 'G' << 8 | 'F';
  private static final int DOWNLOAD = 'D' << 8 | 'Y';
  private static final int CHANGE_CARET = 'C' << 8 | 'C';
  private static final int CHANGE_TILDE = 'C' << 8 | 'T';
  private static final int CHANGE_DELIMITER = 'C' << 8 | 'D';

  /** Field data, shapes, and the recall of a stored image or format. */
  private static final int[] DRAWING = commands("FD FV SN GB GC GD GE GF XG IM IL XF");

  private final Pages pages;
  private int caret = '^';
  private int tilde = '~';
  private int delimiter = ',';
  private long binaryLeft;
  private boolean open;
  private boolean draws;
  private boolean onlyStored;
  private long quantity;

  public ZplScanner(Pages pages) {
    this.pages = pages;
  }

  @Override
  public boolean scan(ByteBuffer data, boolean last) {
    int limit = data.limit();
    int at = data.position();
    boolean ended = false;
    while (!ended) {
      int passed = (int) Math.min(binaryLeft, limit - at);
      binaryLeft -= passed;
      at = Bytes.indexOfEitherOrEscape(data, at + passed, limit, caret, tilde);
      if (limit - at < (last ? 3 : LONGEST_HEAD)) {
        break;
      }
      if (data.get(at) == Bytes.ESCAPE) {
        ended = Bytes.startsWith(data, at, Bytes.UEL);
        at += ended ? 0 : 1;
      } else {
        at = command(data, at, Math.min(limit, at + LONGEST_HEAD));
      }
    }
    data.position(at);
    return ended;
  }

  /** A printer keeps an unfinished format, and the next job's {@code ^XZ} prints it. */
  @Override
  public void finish() {
    if (binaryLeft > 0 || (open && draws)) {
      pages.estimated();
    }
    endFormat();
  }

  /** Obeys the command at {@code at}, and returns where to look for the next. */
  private int command(ByteBuffer data, int at, int end) {
    boolean format = Bytes.unsigned(data, at) == caret;
    int name = upper(data, at + 1) << 8 | upper(data, at + 2);
    int first = at + 3;
    if (name == CHANGE_CARET || name == CHANGE_TILDE || name == CHANGE_DELIMITER) {
      return first < end ? changePrefix(name, Bytes.unsigned(data, first), first) : end;
    }
    if (format) {
      formatCommand(name, data, first, end);
    }
    if (format && name == GRAPHIC_FIELD && isBinary(data, first, end)) {
      return binary(data, parameter(data, first, end, 1), parameter(data, first, end, 4), end);
    }
    if (name == DOWNLOAD && isBinary(data, parameter(data, first, end, 1), end)) {
      return binary(data, parameter(data, first, end, 3), parameter(data, first, end, 5), end);
    }
    return at + 1;
  }

  private void formatCommand(int name, ByteBuffer data, int first, int end) {
    switch (name) {
      case START -> open = true;
      case END -> endFormat();
      case QUANTITY -> quantity = number(data, first, end);
      case STORE_FORMAT -> onlyStored = true;
      case SAVE_IMAGE -> {
        int print = parameter(data, first, end, 1);
        onlyStored |= print < end && upper(data, print) == 'N';
      }
      default -> {
        for (int drawing : DRAWING) {
          draws |= open && name == drawing;
        }
      }
    }
  }

  private void endFormat() {
    if (open && draws && !onlyStored) {
      pages.add(null, false, quantity, false);
    }
    open = false;
    draws = false;
    onlyStored = false;
    quantity = Pages.JOB_COPIES;
  }

  private int changePrefix(int name, int character, int at) {
    switch (name) {
      case CHANGE_CARET -> caret = character;
      case CHANGE_TILDE -> tilde = character;
      default -> delimiter = character;
    }
    return at + 1;
  }

  private int binary(ByteBuffer data, int length, int payload, int end) {
    binaryLeft = number(data, length, end);
    return payload;
  }

  /** Where the parameter numbered {@code index} starts, or {@code end} if there is none. */
  private int parameter(ByteBuffer data, int first, int end, int index) {
    int at = first;
    for (int seen = 0; seen < index && at < end; at++) {
      int next = Bytes.unsigned(data, at);
      if (next == caret) {
        return end;
      }
      seen += next == delimiter ? 1 : 0;
    }
    return at;
  }

  private static boolean isBinary(ByteBuffer data, int at, int end) {
    return at < end && (upper(data, at) == 'B' || upper(data, at) == 'C');
  }

  private static long number(ByteBuffer data, int from, int end) {
    long value = 0;
    for (int at = from; at < end; at++) {
      int next = Bytes.unsigned(data, at);
      if (Bytes.isDigit(next)) {
        value = Math.min(Integer.MAX_VALUE, value * 10 + next - '0');
      } else if (next > ' ') {
        break;
      }
    }
    return value;
  }

  private static int upper(ByteBuffer data, int at) {
    int character = Bytes.unsigned(data, at);
    return character >= 'a' && character <= 'z' ? character - ' ' : character;
  }

  private static int[] commands(String names) {
    int[] commands = new int[(names.length() + 1) / 3];
    for (int i = 0; i < commands.length; i++) {
      commands[i] = names.charAt(3 * i) << 8 | names.charAt(3 * i + 1);
    }
    return commands;
  }
}
