package dev.platen.drivers.snmp;

import dev.platen.drivers.sending.Reasons;
import dev.platen.drivers.wire.Endpoint;
import dev.platen.drivers.wire.Network;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Quirks;
import dev.platen.spool.device.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;

/** Asks a printer about itself by SNMP. Formats are never told: agents list them too loosely. */
public final class PrinterMib {
  private static final Logger LOG = LoggerFactory.getLogger(PrinterMib.class);
  private static final Pattern NUMBERED_TRAY =
      Pattern.compile("(?i)(?:tray|cassette|drawer)[ _-]?([1-9]\\d?)\\b.*");
  private static final Pattern HUE =
      Pattern.compile("(?i).*(cyan|magenta|yellow|red|green|blue).*");

  // PrtInputTypeTC, PrtMediaPathTypeTC and PrtMediaPathMaxSpeedPrintUnitTC.
  private static final int MANUAL_FEED = 5;
  private static final List<Integer> DUPLEX_PATHS = List.of(3, 4);
  private static final int SIMPLEX_PATH = 5;
  private static final List<Integer> IMPRESSIONS_OR_SHEETS_AN_HOUR = List.of(7, 8);

  private PrinterMib() {}

  /** Never fails: a printer that does not answer may print all the same. */
  public static Mono<Report> read(Network network, String host, Quirks.Snmp snmp) {
    if (!snmp.enabled()) {
      return Mono.just(Report.NOTHING);
    }
    return Mono.defer(
            () -> {
              Agent agent = new Agent(snmp.community());
              return Mono.usingWhen(
                  network.datagrams(new Endpoint(host, snmp.port()), agent),
                  socket -> read(agent),
                  socket -> Mono.fromRunnable(socket::dispose));
            })
        .timeout(network.limits().connect())
        .doOnError(failure -> LOG.debug("{} did not answer SNMP: {}", host, Reasons.of(failure)))
        .onErrorReturn(Report.NOTHING);
  }

  /** With several printers behind one agent, nothing tells which of them is ours. */
  private static Mono<Report> read(Agent agent) {
    return Walk.column(agent, Column.ERROR_STATE)
        .map(printers -> printers.rows(Column.ERROR_STATE))
        .filter(printers -> printers.size() == 1 && printers.get(0) > 0)
        .map(printers -> printers.get(0))
        .flatMap(device -> Walk.device(agent, device).map(table -> report(table, device)))
        .defaultIfEmpty(Report.NOTHING);
  }

  private static Report report(Table table, int device) {
    return new Report(
        table.text(Column.DEVICE_DESCRIPTION, device),
        new Capabilities(
            List.of(),
            color(table),
            duplex(table),
            List.of(),
            trays(table),
            List.of(),
            speed(table),
            null,
            List.of()),
        MibHealth.of(table, device));
  }

  private static @Nullable Boolean color(Table table) {
    List<String> colorants = table.texts(Column.COLORANT);
    int most = table.integers(Column.PROCESS_COLORANTS).stream().reduce(0, Math::max);
    if (most > 1 || colorants.stream().anyMatch(HUE.asMatchPredicate())) {
      return true;
    }
    boolean black = !colorants.isEmpty() && colorants.stream().allMatch("black"::equalsIgnoreCase);
    return (black || most == 1) ? false : null;
  }

  private static @Nullable Boolean duplex(Table table) {
    List<Integer> paths = table.integers(Column.PATH_TYPE);
    if (paths.stream().anyMatch(DUPLEX_PATHS::contains)) {
      return true;
    }
    return (!paths.isEmpty() && paths.stream().allMatch(path -> path == SIMPLEX_PATH))
        ? false
        : null;
  }

  /** A tray goes by the number in its name, or else by its row. */
  private static List<String> trays(Table table) {
    List<String> trays = new ArrayList<>();
    for (int row : table.rows(Column.INPUT_TYPE)) {
      Matcher numbered = NUMBERED_TRAY.matcher(table.text(Column.INPUT_NAME, row));
      if (numbered.matches()) {
        trays.add("tray-" + numbered.group(1));
      } else if (table.integer(Column.INPUT_TYPE, row).equals(Optional.of(MANUAL_FEED))) {
        trays.add("manual");
      } else if (row > 0) {
        trays.add("tray-" + row);
      }
    }
    return trays;
  }

  private static int speed(Table table) {
    return table.rows(Column.PATH_SPEED).stream()
        .filter(
            row ->
                IMPRESSIONS_OR_SHEETS_AN_HOUR.contains(
                    table.integer(Column.PATH_SPEED_UNIT, row).orElse(0)))
        .map(row -> table.integer(Column.PATH_SPEED, row).orElse(0) / 60)
        .reduce(0, Math::max);
  }
}
