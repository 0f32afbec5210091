package dev.platen.api;

import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Health;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.routing.PrinterStatus;
import dev.platen.spool.site.Printer;
import dev.platen.spool.store.Keywords;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A printer as the API shows it. A null, or an empty list, is something that nobody has said. */
record PrinterView(
    String name,
    String uri,
    String state,
    String message,
    @Nullable Integer job,
    String model,
    List<String> reasons,
    List<Supply> supplies,
    List<String> formats,
    @Nullable Boolean color,
    @Nullable Boolean duplex,
    List<String> media,
    List<String> trays,
    List<Integer> resolutions,
    @Nullable Integer pagesPerMinute) {

  record Supply(String name, String kind, @Nullable Integer percent) {
    static Supply of(Health.Supply supply) {
      return new Supply(
          supply.name(), supply.kind(), supply.percent() < 0 ? null : supply.percent());
    }
  }

  static PrinterView of(Printer printer, PrinterStatus status) {
    Capabilities can = printer.capabilities();
    return new PrinterView(
        printer.name(),
        printer.uri().toString(),
        Keywords.of(status.state()),
        status.message(),
        status.job(),
        status.model(),
        status.health().reasons(),
        status.health().supplies().stream().map(Supply::of).toList(),
        can.formats().stream().map(DocumentFormat::keyword).toList(),
        can.color(),
        can.duplex(),
        can.media().stream().map(PageSize::pwgName).toList(),
        can.trays(),
        can.resolutions(),
        can.pagesPerMinute() == 0 ? null : can.pagesPerMinute());
  }
}
