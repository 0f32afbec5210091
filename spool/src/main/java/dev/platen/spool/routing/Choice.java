package dev.platen.spool.routing;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;

import dev.platen.spool.cost.Money;
import dev.platen.spool.cost.Usage;
import dev.platen.spool.site.Handling.Strategy;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Picks the printer that one job should go to, or wait for.
 *
 * @param seats the candidates, in the queue's order; not empty
 * @param usage what the job takes on each, by the printer's id
 */
record Choice(List<Seat> seats, Map<Integer, Usage> usage) {
  /** Estimates this close are a tie. It goes to a free printer, then to the least used of late. */
  private static final double TIE_SHARE = 1.05;

  /**
   * A printer that takes jobs into memory seems to need a moment for each, whatever its speed. So
   * learnt estimates that differ by only a moment are a tie too.
   */
  private static final double LEARNT_TIE_SECONDS = 2;

  /** A speed learnt during a jam must not keep a printer from the jobs that would correct it. */
  private static final double MOST_TIMES_SLOWER = 10;

  Seat by(Strategy strategy) {
    return switch (strategy) {
      case EARLIEST_FINISH -> earliest(seats);
      case ROUND_ROBIN -> Collections.min(seats, comparingLong(seat -> seat.lastTurn));
      case LOWEST_COST -> {
        Money least = Collections.min(seats.stream().map(seat -> usageOn(seat).cost()).toList());
        yield earliest(seats.stream().filter(seat -> usageOn(seat).cost().equals(least)).toList());
      }
      case PRIORITY -> seats.get(0);
    };
  }

  /**
   * A printer whose speed is not known yet is taken to be as fast as the fastest, so it gets tried.
   */
  double seconds(Seat seat) {
    double fastest =
        seats.stream().flatMapToDouble(each -> each.secondsASide.stream()).min().orElse(1);
    double aSide = seat.secondsASide.orElse(fastest);
    return (double) Math.max(1, usageOn(seat).sides())
        * (stated(seat) ? aSide : Math.min(aSide, fastest * MOST_TIMES_SLOWER));
  }

  private Seat earliest(List<Seat> among) {
    double best = among.stream().mapToDouble(this::finish).min().orElseThrow();
    return among.stream()
        .filter(seat -> finish(seat) <= best * TIE_SHARE + (stated(seat) ? 0 : LEARNT_TIE_SECONDS))
        .min(comparing((Seat seat) -> !seat.open).thenComparingDouble(seat -> seat.recentSides))
        .orElseThrow();
  }

  private static boolean stated(Seat seat) {
    return seat.printer.capabilities().pagesPerMinute() > 0;
  }

  private double finish(Seat seat) {
    return seat.wait + seconds(seat);
  }

  private Usage usageOn(Seat seat) {
    return usage.getOrDefault(seat.printer.id(), Usage.NONE);
  }
}
