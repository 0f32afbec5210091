package dev.platen.spool.routing;

import dev.platen.spool.site.Printer;
import java.util.OptionalDouble;

/** A printer as it stood when a round began, and what the round has planned for it since. */
final class Seat {
  final Printer printer;

  /**
   * Whether it is believed to be printing: neither stopped by its own word nor failing when tried.
   */
  final boolean healthy;

  final boolean trusted;
  final OptionalDouble secondsASide;
  final long lastTurn;

  /** Whether it can be given a turn now: nothing has it, and no earlier job waits for it. */
  boolean open;

  /** Seconds until it is through with what it has and what waits for it. */
  double wait;

  Seat(Printer printer, Lane lane, boolean blocked, double now) {
    this.printer = printer;
    healthy = !blocked && lane.trouble() == null;
    trusted = lane.trusted(now);
    secondsASide = lane.pace().secondsASide(printer.capabilities().pagesPerMinute());
    lastTurn = lane.lastTurn();
    open = !blocked && lane.free();
    wait = lane.pace().wait(now, lane.inUse());
  }
}
