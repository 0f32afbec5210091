package dev.platen.drivers.ipp;

import dev.platen.drivers.sending.Names;
import dev.platen.drivers.sending.Supplies;
import dev.platen.spool.device.Health;
import dev.platen.spool.device.Health.Supply;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads how a printer is from its attributes, RFC 8011 §5.4.11–13 and PWG 5100.13. */
final class IppHealth {
  /** A value of printer-state. */
  private static final int STOPPED = 5;

  private static final Pattern WORD_BREAK = Pattern.compile("-([a-z])");

  private IppHealth() {}

  static Health of(IppAttributes printer) {
    List<String> reasons =
        printer.keywords("printer-state-reasons").stream()
            .map(reason -> reason.replaceAll("\\s+", "-"))
            .toList();
    boolean accepting = printer.flag("printer-is-accepting-jobs").orElse(true);
    boolean stopped =
        !accepting
            || printer.integer("printer-state").orElse(0) == STOPPED
            || reasons.stream().anyMatch(reason -> reason.endsWith("-error"));
    String message = Names.shortLine(printer.text("printer-state-message"));
    List<Supply> markers = markers(printer);
    return new Health(
        stopped,
        reasons,
        message.isEmpty() && !accepting ? "It is not accepting jobs." : message,
        markers.isEmpty() ? supplies(printer) : markers);
  }

  /** Three lists side by side, with levels in percent. */
  private static List<Supply> markers(IppAttributes printer) {
    List<IppAttributes.Value> levels = printer.values("marker-levels");
    List<Supply> supplies = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      String kind =
          WORD_BREAK
              .matcher(textAt(printer, "marker-types", i))
              .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT));
      int level = levels.get(i).integer().orElse(-1);
      supplies.add(Supplies.measured(textAt(printer, "marker-names", i), kind, level, 100));
    }
    return supplies;
  }

  /** Each like {@code type=toner;maxcapacity=100;level=75;}. */
  private static List<Supply> supplies(IppAttributes printer) {
    List<Supply> supplies = new ArrayList<>();
    for (int i = 0; i < printer.values("printer-supply").size(); i++) {
      String supply = textAt(printer, "printer-supply", i);
      supplies.add(
          Supplies.measured(
              textAt(printer, "printer-supply-description", i),
              part(supply, "type", "[a-z]+").orElse("unknown"),
              part(supply, "level", "\\d{1,9}").map(Integer::valueOf).orElse(-1),
              part(supply, "maxcapacity", "\\d{1,9}").map(Integer::valueOf).orElse(-1)));
    }
    return supplies;
  }

  private static Optional<String> part(String supply, String key, String value) {
    Matcher found = Pattern.compile("(?i)(?:^|;) ?" + key + "=(" + value + ")\\b").matcher(supply);
    return found.find() ? Optional.of(found.group(1)) : Optional.empty();
  }

  private static String textAt(IppAttributes printer, String name, int index) {
    List<IppAttributes.Value> values = printer.values(name);
    return index < values.size() ? values.get(index).text().orElse("") : "";
  }
}
