package dev.platen.ipp;

import static dev.platen.ipp.wire.Values.set;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.hp.jipp.encoding.Attribute;
import dev.platen.ipp.wire.Values;
import dev.platen.spool.device.Health.Supply;
import dev.platen.spool.pipeline.QueueStatus;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The toner and the like of a queue's printers, as PWG 5100.13 and as CUPS's clients read them. */
final class Supplies {
  private static final int MOST = 64;
  private static final int UNKNOWN_LEVEL = -2;

  /** IPP Everywhere demands at least one. */
  private static final Supply UNKNOWN = new Supply("Unknown", "unknown", -1);

  private Supplies() {}

  static List<Attribute<?>> of(Queue queue, QueueStatus status) {
    List<Supply> known = new ArrayList<>();
    for (int i = 0; i < queue.printers().size(); i++) {
      String prefix = queue.printers().size() == 1 ? "" : queue.printers().get(i).name() + ": ";
      status
          .printers()
          .get(i)
          .health()
          .supplies()
          .forEach(
              each ->
                  known.add(
                      new Supply(Text.line(prefix + each.name()), each.kind(), each.percent())));
    }
    List<Supply> all =
        known.isEmpty() ? List.of(UNKNOWN) : known.subList(0, Math.min(MOST, known.size()));
    List<Attribute<?>> attributes = new ArrayList<>();
    attributes.add(
        set(
            "printer-supply",
            IntStream.range(0, all.size()).mapToObj(i -> describe(i + 1, all.get(i))).toList()));
    attributes.add(
        set(
            "printer-supply-description",
            all.stream().map(each -> Values.text(each.name())).toList()));
    if (!known.isEmpty()) {
      attributes.add(
          set("marker-names", all.stream().map(each -> Values.name(each.name())).toList()));
      attributes.add(
          set(
              "marker-types",
              all.stream()
                  .map(
                      each ->
                          each.kind().replaceAll("(?<=.)([A-Z])", "-$1").toLowerCase(Locale.ROOT))
                  .toList()));
      attributes.add(set("marker-colors", all.stream().map(each -> Values.name("none")).toList()));
      attributes.add(set("marker-levels", all.stream().map(Supplies::level).toList()));
    }
    return attributes;
  }

  private static byte[] describe(int index, Supply supply) {
    String role =
        supply.kind().startsWith("waste") ? "receptacleThatIsFilled" : "supplyThatIsConsumed";
    return "index=%d;class=%s;type=%s;unit=percent;maxcapacity=100;level=%d;"
        .formatted(index, role, supply.kind(), level(supply))
        .getBytes(US_ASCII);
  }

  private static int level(Supply supply) {
    return supply.percent() < 0 ? UNKNOWN_LEVEL : supply.percent();
  }
}
