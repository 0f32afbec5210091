package dev.platen.spool.analysis.stored;

/**
 * A limit was reached. Where only a page's colour is at stake it is then estimated; otherwise the
 * document is refused. Unchecked, because PDFBox swallows IOExceptions and carries on.
 */
final class OverLimit extends RuntimeException {
  /** The reason completes a sentence that starts "The PDF". */
  OverLimit(String reason) {
    super(reason, null, false, false);
  }

  static void check(long amount, long most, String what) {
    if (amount > most) {
      throw new OverLimit("has more than " + most + " " + what);
    }
  }
}
