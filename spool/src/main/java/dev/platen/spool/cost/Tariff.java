package dev.platen.spool.cost;

import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.Imposition;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.store.Columns;
import java.util.List;
import java.util.Objects;

/**
 * A queue's prices.
 *
 * @param mono for each side with no colour on it, blank ones too
 * @param color for each side with colour on it
 * @param flat for each copy of a document that cannot be counted
 */
public record Tariff(Money mono, Money color, Money flat) {
  public static final Tariff FREE = new Tariff(Money.ZERO, Money.ZERO, Money.ZERO);

  public Tariff {
    for (Money price : List.of(mono, color, flat)) {
      if (Money.ZERO.exceeds(price)) {
        throw new IllegalArgumentException("The price " + price + " is negative; use 0 for free.");
      }
    }
  }

  /** Reads the price columns, which queues and jobs both have. */
  public static Tariff read(Columns row) {
    return new Tariff(
        Money.of(row.decimal("price_mono")),
        Money.of(row.decimal("price_color")),
        Money.of(row.decimal("price_flat")));
  }

  public boolean isFree() {
    return equals(FREE);
  }

  /** The least that a job of one side can cost. */
  public Money cheapestSide() {
    return mono.min(color);
  }

  /** What a document takes when {@code applied} really takes effect on top of its own data. */
  public Usage usage(Analysis document, PrintOptions applied) {
    if (!(document instanceof Analysis.Counted counted)) {
      return new Usage(0, 0, 0, flat.times(applied.copies()));
    }
    long sides = 0;
    long colorSides = 0;
    List<PageRun> runs = Imposition.of(counted.count(), applied.layout()).runs();
    for (PageRun run : runs) {
      long printed = Math.multiplyExact((long) run.pages() * run.copies(), applied.copies());
      sides = Math.addExact(sides, printed);
      colorSides += run.color() && !applied.grayscale() ? printed : 0;
    }
    long sheets = sheets(runs, applied.twoSided()) * applied.copies();
    return new Usage(
        sides, colorSides, sheets, mono.times(sides - colorSides).plus(color.times(colorSides)));
  }

  /** Two sides share a sheet only if both are duplex and agree in size and copies. */
  private static long sheets(List<PageRun> runs, boolean twoSided) {
    long sheets = 0;
    PageRun blankBack = null;
    for (PageRun run : runs) {
      boolean duplex = twoSided || run.duplex();
      int pages = run.pages();
      if (duplex
          && blankBack != null
          && blankBack.copies() == run.copies()
          && Objects.equals(blankBack.size(), run.size())) {
        pages--;
      }
      sheets += (long) (duplex ? (pages + 1) / 2 : pages) * run.copies();
      blankBack = duplex && pages % 2 == 1 ? run : null;
    }
    return sheets;
  }
}
