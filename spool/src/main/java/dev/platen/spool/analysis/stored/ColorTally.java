package dev.platen.spool.analysis.stored;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PageTally;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tallies pages. Once time is up, pages are colour in the same proportion as those before. */
final class ColorTally {
  private final PageTally tally = new PageTally();
  private final Budget budget;
  private int looked;
  private int lookedColor;
  private double colorOwed;
  private boolean guessingColor;

  ColorTally(Budget budget) {
    this.budget = budget;
  }

  void add(@Nullable PageSize size, Budget.Look look, Supplier<Verdict> guess) {
    budget.checkTime();
    Verdict verdict;
    if (budget.hasTimeForColor()) {
      verdict = budget.look(look, guess);
      looked++;
      lookedColor += verdict.color() ? 1 : 0;
    } else {
      verdict = extrapolate();
    }
    if (!verdict.exact()) {
      tally.estimated();
    }
    // None of these formats can ask a printer for copies or two sides; only a wrapper can.
    tally.add(size, verdict.color(), 1, false);
  }

  void estimated() {
    tally.estimated();
  }

  PageCount count(DocumentFormat format) {
    return tally.count(format);
  }

  private Verdict extrapolate() {
    colorOwed += (double) lookedColor / Math.max(1, looked);
    // The slack grows with the document, so that the guesses form few runs.
    double slack = (tally.pages() - looked) / 1000.0;
    guessingColor = colorOwed >= 0.5 + (guessingColor ? -slack : slack);
    colorOwed -= guessingColor ? 1 : 0;
    return Verdict.guessed(guessingColor);
  }
}
