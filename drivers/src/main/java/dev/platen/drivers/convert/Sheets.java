package dev.platen.drivers.convert;

import dev.platen.spool.conversion.ConversionException;
import dev.platen.spool.pages.PrintOptions;
import java.util.ArrayList;
import java.util.List;

/** Pairs sides into sheets, and repeats each sheet for uncollated copies. */
final class Sheets {
  /**
   * A side in its turn to be printed.
   *
   * @param index the same for each copy of one side
   */
  record Impression(int index, Side side, boolean back) {}

  private static final int MOST_IMPRESSIONS = 1_000_000;

  private Sheets() {}

  static List<Impression> inOrder(List<Side> sides, PrintOptions options) {
    if ((long) sides.size() * options.copies() > MOST_IMPRESSIONS) {
      throw new ConversionException("its copies come to more than " + MOST_IMPRESSIONS + " sides");
    }
    List<Impression> all = new ArrayList<>();
    for (int at = 0; at < sides.size(); ) {
      Impression front = new Impression(at, sides.get(at), false);
      at++;
      // A printer starts a new sheet for another size of paper.
      boolean paired =
          options.twoSided()
              && at < sides.size()
              && sides.get(at).paper().equals(front.side().paper());
      Impression back =
          paired
              ? new Impression(at, sides.get(at), true)
              : new Impression(-at, front.side().blank(), true);
      at += paired ? 1 : 0;
      for (int copy = 1; copy <= options.copies(); copy++) {
        all.add(front);
        if (paired || (options.twoSided() && copy < options.copies())) {
          all.add(back);
        }
      }
    }
    return all;
  }
}
