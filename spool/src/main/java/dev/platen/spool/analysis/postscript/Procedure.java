package dev.platen.spool.analysis.postscript;

/** What the outermost pair of braces in hand has been seen to contain. */
final class Procedure {
  /** A longer procedure has too many branches for its colours to say what a call will do. */
  private static final int LONGEST_SHORTHAND = 40;

  private static final long MOST_PAGES = Integer.MAX_VALUE;

  private boolean named;
  private long name;
  private long repeats;
  private long steps;
  private long tokens;
  private Word colorOperator = Word.OTHER;
  private long pages;
  private boolean color;
  private boolean duplex;

  /** Starts one, after a literal name that it may be defined as or after a loop's operands. */
  void begin(boolean named, long name, Operands before) {
    this.named = named;
    this.name = name;
    repeats = before.count() >= 1 ? (long) before.at(0) : 1;
    boolean counts = before.count() >= 3 && before.at(1) != 0;
    steps = counts ? (long) Math.floor((before.at(0) - before.at(2)) / before.at(1) + 1) : 1;
    tokens = 0;
    colorOperator = Word.OTHER;
    pages = 0;
    color = false;
    duplex = false;
  }

  boolean isNamed() {
    return named;
  }

  long name() {
    return name;
  }

  void countToken() {
    tokens++;
  }

  void passesOperandsTo(Word operator) {
    colorOperator =
        colorOperator == Word.OTHER || colorOperator == operator ? operator : Word.SET_COLOR;
  }

  void ejects(long count) {
    pages = Math.min(MOST_PAGES, pages + count);
  }

  void setsColor() {
    color = true;
  }

  void setsDuplex() {
    duplex = true;
  }

  Meaning meaning() {
    boolean shorthand = tokens <= LONGEST_SHORTHAND;
    return new Meaning(
        shorthand ? colorOperator : Word.OTHER, true, pages, shorthand && color, duplex);
  }

  boolean hasColor() {
    return color;
  }

  /** The pages it ejects when {@code operator} runs it. */
  long pagesUnder(Word operator) {
    long times = operator == Word.REPEAT ? repeats : operator == Word.FOR ? steps : 1;
    return pages * Math.max(0, Math.min(MOST_PAGES, times));
  }
}
