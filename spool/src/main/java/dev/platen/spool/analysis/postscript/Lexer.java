package dev.platen.spool.analysis.postscript;

import dev.platen.spool.analysis.scan.Bytes;
import java.nio.ByteBuffer;

/** Splits lines of code into tokens for a {@link Program}. A name is passed on as its hash. */
final class Lexer {
  private static final boolean[] ENDS_WORD = new boolean[256];

  static {
    for (int character = 0; character < ENDS_WORD.length; character++) {
      ENDS_WORD[character] = character <= ' ' || "()<>[]{}/%".indexOf(character) >= 0;
    }
  }

  private final Program program;
  private int stringDepth;
  private boolean escaped;
  private boolean inComment;

  Lexer(Program program) {
    this.program = program;
  }

  void beginComment() {
    inComment = true;
  }

  /**
   * A string ends with its line unless a backslash carries it on. That misreads the rare string
   * with a bare line end, but a bracket in image data can then hide no more than one line.
   */
  void endLine() {
    stringDepth = escaped ? stringDepth : 0;
    escaped = false;
    inComment = false;
  }

  void read(ByteBuffer data, int from, int to) {
    int at = string(data, from, to);
    while (at < to && !inComment) {
      int next = Bytes.unsigned(data, at);
      if (!ENDS_WORD[next]) {
        at = word(data, at, to, false);
      } else if (next == '/') {
        boolean immediate = at + 1 < to && data.get(at + 1) == '/';
        at = word(data, at + (immediate ? 2 : 1), to, !immediate);
      } else if (next == '(') {
        program.other();
        stringDepth = 1;
        at = string(data, at + 1, to);
      } else {
        delimiter(next);
        at++;
      }
    }
  }

  private void delimiter(int character) {
    switch (character) {
      case '%' -> inComment = true;
      case '{' -> program.beginProcedure();
      case '}' -> program.endProcedure();
      case '[' -> program.beginArray();
      case ']' -> program.endArray();
      case '<', '>' -> program.other();
      default -> {}
    }
  }

  private int string(ByteBuffer data, int from, int to) {
    int at = from;
    for (; at < to && stringDepth > 0; at++) {
      int next = data.get(at);
      if (!escaped) {
        stringDepth += next == '(' ? 1 : next == ')' ? -1 : 0;
      }
      escaped = !escaped && next == '\\';
    }
    return at;
  }

  private int word(ByteBuffer data, int from, int to, boolean literal) {
    long hash = Names.EMPTY_HASH;
    double digits = 0;
    double divisor = 0;
    boolean numeric = !literal;
    boolean hasDigit = false;
    int at = from;
    for (; at < to; at++) {
      int next = Bytes.unsigned(data, at);
      if (ENDS_WORD[next]) {
        break;
      }
      hash = Names.hash(hash, next);
      if (Bytes.isDigit(next)) {
        digits = digits * 10 + (next - '0');
        divisor *= 10;
        hasDigit = true;
      } else if (next == '.' && divisor == 0) {
        divisor = 1;
      } else {
        numeric &= at == from && (next == '-' || next == '+');
      }
    }
    if (numeric && hasDigit) {
      program.number((data.get(from) == '-' ? -digits : digits) / (divisor == 0 ? 1 : divisor));
    } else if (literal) {
      program.literal(hash);
    } else {
      program.executable(hash);
    }
    return at;
  }
}
