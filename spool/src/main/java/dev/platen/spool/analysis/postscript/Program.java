package dev.platen.spool.analysis.postscript;

import dev.platen.spool.pages.PageSize;

/**
 * Reads code without running it. It sees operators with their operands written out, learns the
 * shorthands that a prolog defines for them, and takes every other procedure to run once.
 */
final class Program {
  private final Document document;
  private final Names names = new Names();
  private final Operands operands = new Operands();
  private final Procedure procedure = new Procedure();
  private int depth;

  /** Whether the last token closed a procedure that has no name, which the next may run. */
  private boolean afterProcedure;

  /** How many literal names came last, up to two, with their hashes and the last one's word. */
  private int literals;

  private long lastLiteral;
  private long literalBefore;
  private Word key = Word.OTHER;

  /** The number after /#copies, which is not the copies if another follows: {@code 3 -1 roll}. */
  private long copies;

  private boolean afterTrue;
  private boolean inPageSize;
  private Word space = Word.GREY_SPACE;
  private boolean inShading;

  Program(Document document) {
    this.document = document;
  }

  /** A page starts outside any procedure, whatever binary data seemed to say before it. */
  void recover() {
    depth = 0;
    afterProcedure = false;
    space = Word.GREY_SPACE;
    inShading = false;
    other();
  }

  void number(double value) {
    long asked = key == Word.COPIES && takesEffect() ? (long) value : 0;
    copies = 0;
    operands.push(value);
    next();
    copies = asked;
  }

  void literal(long hash) {
    Meaning meaning = names.get(hash);
    Word word = meaning.defined() ? Word.OTHER : meaning.word();
    int before = literals;
    other();
    literals = Math.min(2, before + 1);
    literalBefore = lastLiteral;
    lastLiteral = hash;
    key = word;
    if (word.concernsColor()) {
      document.mayHaveColor();
    }
    if (word != Word.OTHER && takesEffect()) {
      imagery(word);
    }
  }

  void executable(long hash) {
    Meaning meaning = names.get(hash);
    Word word = meaning.word();
    if (literals == 2 && !names.get(lastLiteral).equals(Meaning.NOTHING)) {
      alias();
    }
    if (afterProcedure) {
      run(
          procedure.pagesUnder(word),
          word == Word.REPEAT || word == Word.FOR,
          procedure.hasColor());
    }
    if (key == Word.DUPLEX && (word == Word.TRUE || word == Word.FALSE)) {
      duplex(word == Word.TRUE);
    } else if (meaning.duplex() && afterTrue) {
      duplex(true);
    }
    if (word.setsColor() || word == Word.COLOR_IMAGE || meaning.color() || meaning.pages() > 0) {
      run(meaning.pages(), !meaning.defined(), meaning.color() || paintsColor(meaning));
    }
    key = word == Word.LOAD ? Word.OTHER : key;
    other();
    afterTrue = word == Word.TRUE;
  }

  void beginProcedure() {
    if (depth == 0) {
      procedure.begin(literals > 0, lastLiteral, operands);
    }
    depth++;
    other();
  }

  void endProcedure() {
    other();
    if (depth > 0 && --depth == 0) {
      afterProcedure = !procedure.isNamed();
      if (procedure.isNamed()) {
        names.define(procedure.name(), procedure.meaning());
      }
    }
  }

  void beginArray() {
    boolean size = key == Word.PAGE_SIZE;
    other();
    inPageSize = size;
  }

  /** The numbers stay, because some shorthands take a colour as an array. */
  void endArray() {
    if (inPageSize && operands.count() >= 2 && takesEffect()) {
      boolean box = operands.count() >= 4;
      double across = operands.at(1) - (box ? operands.at(3) : 0);
      double down = operands.at(0) - (box ? operands.at(2) : 0);
      if (across > 0 && down > 0) {
        document.size(PageSize.ofPoints(across, down));
      }
    }
    inPageSize = false;
    next();
  }

  /** Any token that is not a number. */
  void other() {
    operands.clear();
    inPageSize = false;
    next();
  }

  private void next() {
    if (key == Word.SHOWPAGE) {
      document.redefineShowpage();
    }
    if (copies > 0) {
      document.copies(copies);
      copies = 0;
    }
    procedure.countToken();
    literals = 0;
    key = Word.OTHER;
    afterProcedure = false;
    afterTrue = false;
  }

  /** Code takes effect where it stands unless it is part of a definition. */
  private boolean takesEffect() {
    return depth == 0 || !procedure.isNamed();
  }

  /** As in {@code /rg /setrgbcolor load def}, or with the prolog's own word for the last two. */
  private void alias() {
    Meaning target = names.get(lastLiteral);
    if (target.word().setsColor() || target.pages() > 0) {
      Word word = target.word().setsColor() ? target.word() : Word.OTHER;
      names.define(literalBefore, new Meaning(word, true, target.pages(), target.color(), false));
    }
  }

  private void duplex(boolean on) {
    if (takesEffect()) {
      document.duplex(on);
    } else if (on) {
      procedure.setsDuplex();
    }
  }

  private void run(long pages, boolean plainly, boolean color) {
    if (pages > 0) {
      document.mayShowPage();
    }
    if (depth > 0) {
      procedure.ejects(pages);
      if (color) {
        procedure.setsColor();
      }
      return;
    }
    if (color) {
      document.color();
    }
    if (pages > 0) {
      document.show(pages, plainly);
    }
  }

  /** A colour operator whose operands are worked out is taken to set a colour. */
  private boolean paintsColor(Meaning meaning) {
    Word operator = meaning.word();
    if (!operator.concernsColor()) {
      return false;
    }
    document.mayHaveColor();
    if (operator == Word.COLOR_IMAGE) {
      return operands.count() == 0 || operands.at(0) != 1;
    }
    if (operands.suit(operator)) {
      boolean tint = operator == Word.SET_COLOR && space == Word.SPOT_SPACE && operands.at(0) > 0;
      return tint || operands.areColor(operator);
    }
    if (depth > 0) {
      procedure.passesOperandsTo(operator);
    }
    return takesEffect() && !meaning.defined() && operator != Word.SET_COLOR;
  }

  /** Images and shadings are not decoded: they are taken to be colour if their space is. */
  private void imagery(Word word) {
    switch (word) {
      case GREY_SPACE, SPOT_SPACE -> space = word;
      case COLOR_SPACE -> space = space == Word.SPOT_SPACE ? space : word;
      case SHADING_TYPE -> inShading = true;
      default -> {}
    }
    boolean colorImage = word == Word.IMAGE_TYPE && space != Word.GREY_SPACE;
    if (colorImage || word == Word.INLINE_COLOR_SPACE || (inShading && word == Word.COLOR_SPACE)) {
      run(0, false, true);
    }
    inShading &= word != Word.GREY_SPACE && word != Word.COLOR_SPACE;
  }
}
