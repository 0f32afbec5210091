package dev.platen.spool.routing;

import dev.platen.spool.site.Printer;
import java.util.OptionalDouble;

/** A printer as it stood when a round began, and what the round has planned for it since. */
final class Seat {
  /** What came of asking the printer how it is. */
  enum Word {
    READY,
    /** It could not be reached. */
    NONE,
    /** It must get no job. */
    BLOCKED
  }

  final Printer printer;

  /** Whether it is worth waiting for: not stopped, away, failing or stalled. */
  final boolean healthy;

  /** Whether its last turn failed. */
  final boolean failing;

  final boolean trusted;
  final OptionalDouble secondsASide;
  final double recentSides;
  long lastTurn;

  /** Whether it can be given a turn now: nothing has it, and no earlier job waits for it. */
  boolean open;

  /** Seconds until it is through with what it has and what waits for it. */
  double wait;

  Seat(Printer printer, Lane lane, Word word, double now) {
    this.printer = printer;
    failing = lane.trouble() != null;
    healthy = word == Word.READY && !failing && !(lane.inUse() && lane.pace().stalled(now));
    trusted = lane.trusted(now);
    secondsASide = lane.pace().secondsASide(printer.capabilities().pagesPerMinute());
    recentSides = lane.pace().recentSides(now);
    lastTurn = lane.lastTurn();
    open = word != Word.BLOCKED && lane.free();
    wait = lane.pace().wait(now, lane.inUse());
  }
}
