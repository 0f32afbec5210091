package dev.platen.spool.analysis.postscript;

import dev.platen.spool.analysis.scan.Chroma;

/** The numbers written straight before a token, of which the last four are kept. */
final class Operands {
  private final double[] numbers = new double[4];
  private int count;

  void push(double number) {
    numbers[count & 3] = number;
    count = count == 7 ? 4 : count + 1;
  }

  void clear() {
    count = 0;
  }

  /** How many there are, or some number from four up if there are more. */
  int count() {
    return count;
  }

  /** The last one is at depth 0. */
  double at(int depth) {
    return numbers[(count - 1 - depth) & 3];
  }

  /** Whether these can be the operands of a colour operator. */
  boolean suit(Word operator) {
    int wanted = arity(operator);
    boolean suit = count >= wanted && wanted > 0;
    for (int depth = 0; suit && depth < wanted; depth++) {
      suit = at(depth) >= 0 && at(depth) <= 1;
    }
    return suit;
  }

  /** Whether operands that {@link #suit} the operator are a colour and not a grey. */
  boolean areColor(Word operator) {
    if (operator == Word.SET_HSB) {
      return Chroma.isColor(0, 0, (int) (255 * at(0) * at(1)));
    }
    return switch (arity(operator)) {
      case 3 -> Chroma.isColor(level(0), level(1), level(2));
      case 4 -> Chroma.isColor(level(3), level(2), level(1), level(0));
      default -> false;
    };
  }

  private int arity(Word operator) {
    return operator == Word.SET_COLOR ? Math.min(4, count) : operator == Word.SET_CMYK ? 4 : 3;
  }

  private int level(int depth) {
    return (int) Math.round(255 * at(depth));
  }
}
