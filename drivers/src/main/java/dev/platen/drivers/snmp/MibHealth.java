package dev.platen.drivers.snmp;

import dev.platen.drivers.sending.Names;
import dev.platen.drivers.sending.Supplies;
import dev.platen.spool.device.Health;
import dev.platen.spool.device.Health.Supply;
import java.util.ArrayList;
import java.util.List;

/**
 * How a printer is, from its MIB. Printers raise "no paper" for one empty tray of several, and call
 * themselves down while they wake, so most faults stop one only when it says both.
 */
final class MibHealth {
  /** A value of hrDeviceStatus. */
  private static final int DOWN = 5;

  private enum Stops {
    NEVER,
    WHEN_DOWN,
    ALWAYS
  }

  private record Fault(String reason, Stops stops) {}

  /** The bits of hrPrinterDetectedErrorState, from the first byte's highest. */
  private static final List<Fault> FAULTS =
      List.of(
          new Fault("media-low", Stops.NEVER),
          new Fault("media-empty", Stops.WHEN_DOWN),
          new Fault("toner-low", Stops.NEVER),
          new Fault("toner-empty", Stops.WHEN_DOWN),
          new Fault("door-open", Stops.ALWAYS),
          new Fault("media-jam", Stops.ALWAYS),
          new Fault("offline", Stops.WHEN_DOWN),
          new Fault("other", Stops.WHEN_DOWN),
          new Fault("input-tray-missing", Stops.WHEN_DOWN),
          new Fault("output-tray-missing", Stops.WHEN_DOWN),
          new Fault("marker-supply-missing", Stops.WHEN_DOWN),
          new Fault("output-area-almost-full", Stops.NEVER),
          new Fault("output-area-full", Stops.WHEN_DOWN),
          new Fault("media-empty", Stops.WHEN_DOWN),
          new Fault("other", Stops.NEVER));

  /** PrtMarkerSuppliesTypeTC, from 1. */
  private static final List<String> KINDS =
      List.of(
          """
          other unknown toner wasteToner ink inkCartridge inkRibbon wasteInk opc developer fuserOil
          solidWax ribbonWax wasteWax fuser coronaWire fuserOilWick cleanerUnit fuserCleaningPad
          transferUnit tonerCartridge fuserOiler water wasteWater glueWaterAdditive wastePaper
          bindingSupply bandingSupply stitchingWire shrinkWrap paperWrap staples inserts covers
          """
              .split("\\s"));

  private MibHealth() {}

  static Health of(Table table, int device) {
    byte[] bits = table.octets(Column.ERROR_STATE, device);
    boolean down = table.integer(Column.DEVICE_STATUS, device).orElse(DOWN) == DOWN;
    List<String> reasons = new ArrayList<>();
    boolean stopped = false;
    for (int bit = 0; bit < Math.min(FAULTS.size(), bits.length * Byte.SIZE); bit++) {
      if ((bits[bit / Byte.SIZE] & (0x80 >> (bit % Byte.SIZE))) != 0) {
        Fault fault = FAULTS.get(bit);
        boolean stops = fault.stops == Stops.ALWAYS || (fault.stops == Stops.WHEN_DOWN && down);
        reasons.add(fault.reason + (stops ? "-error" : "-warning"));
        stopped |= stops;
      }
    }
    // A display that says "Ready" or shows the time is no news.
    String message = reasons.isEmpty() ? "" : String.join(" ", table.texts(Column.DISPLAY));
    List<Supply> supplies =
        table.rows(Column.SUPPLY_LEVEL).stream().map(row -> supply(table, row)).toList();
    return new Health(stopped, reasons, Names.shortLine(message), supplies);
  }

  private static Supply supply(Table table, int row) {
    int type = table.integer(Column.SUPPLY_TYPE, row).orElse(0);
    String kind = type >= 1 && type <= KINDS.size() ? KINDS.get(type - 1) : "unknown";
    String name = table.text(Column.SUPPLY_DESCRIPTION, row);
    return Supplies.measured(
        name,
        kind,
        table.integer(Column.SUPPLY_LEVEL, row).orElse(-1),
        table.integer(Column.SUPPLY_CAPACITY, row).orElse(-1));
  }
}
