package dev.platen.spool.site;

import dev.platen.spool.cost.Tariff;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Quirks;

/**
 * What an administrator has said of a printer.
 *
 * @param cost what a side costs the site, for pools that choose the cheapest; nobody is charged it
 */
public record PrinterSettings(Capabilities capabilities, Quirks quirks, Tariff cost) {
  public static final PrinterSettings NONE =
      new PrinterSettings(Capabilities.UNKNOWN, Quirks.NONE, Tariff.FREE);
}
