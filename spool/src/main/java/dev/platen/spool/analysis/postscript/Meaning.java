package dev.platen.spool.analysis.postscript;

/**
 * What executing a name is thought to do.
 *
 * @param word the word of the language that it is, or the colour operator that it passes operands
 *     to
 * @param defined whether the document defined it
 * @param pages how many pages it ejects
 * @param color whether it sets a colour of its own
 * @param duplex whether it has code that turns two-sided printing on
 */
record Meaning(Word word, boolean defined, long pages, boolean color, boolean duplex) {
  static final Meaning NOTHING = new Meaning(Word.OTHER, true, 0, false, false);

  static Meaning of(Word word) {
    return new Meaning(word, false, word == Word.SHOWPAGE ? 1 : 0, false, false);
  }
}
