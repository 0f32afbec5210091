package dev.platen.spool.analysis.text;

/** Is told where a text's characters fall, so that it prints on the pages that were counted. */
public interface Typesetter {
  int COLUMNS = 80;
  int LINES = 60;

  /**
   * /** Sets one character on the page in hand.
   *
   * <p>halves
   *
   * @param line from 0
   * @param column from 0
   * @param width in columns; 0 for an accent on the character in that column
   */
  void character(int codePoint, int line, int column, int width);

  void endPage();
}
