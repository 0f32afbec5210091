package dev.platen.drivers.sending;

import dev.platen.spool.device.Health.Supply;

/** Supplies as the Printer MIB measures them, which IPP has taken over. */
public final class Supplies {
  private Supplies() {}

  /** A negative level or capacity is the printer's way of not saying. */
  public static Supply measured(String name, String kind, int level, int capacity) {
    int percent = level < 0 || capacity <= 0 ? -1 : (int) Math.min(100, level * 100L / capacity);
    String line = Names.shortLine(name);
    return new Supply(line.isEmpty() ? Names.shortLine(kind) : line, kind, percent);
  }
}
