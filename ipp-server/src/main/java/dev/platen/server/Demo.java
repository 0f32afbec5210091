package dev.platen.server;

import static java.util.Objects.requireNonNull;

import dev.platen.spool.cost.Tariff;
import dev.platen.spool.site.Catalog;
import dev.platen.spool.site.Listing;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.QueueSettings;
import dev.platen.spool.site.Site;
import dev.platen.spool.site.SitePlan;
import dev.platen.spool.site.SitePlan.PrinterPlan;
import dev.platen.spool.site.SitePlan.QueuePlan;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The free queue that a new site starts with, and a page to try it on. */
final class Demo {
  private static final String QUEUE = "demo";
  private static final String PRINTER = "demo-folder";

  private Demo() {}

  /** Blocks. */
  static void setUp(Site site, Path printed) {
    Catalog catalog = requireNonNull(site.catalog().block());
    List<PrinterPlan> printer = List.of(new PrinterPlan(PRINTER, printed.toUri()));
    if (catalog.queues().isEmpty()) {
      QueueSettings free =
          QueueSettings.priced(Tariff.FREE)
              .with(new Listing("Platen demo", "Prints into a folder", true, false));
      QueuePlan queue = new QueuePlan(QUEUE, List.of(PRINTER), free);
      site.apply(new SitePlan(printer, List.of(queue), List.of())).block();
    } else if (catalog.printer(PRINTER).filter(old -> leftBehind(old, printed)).isPresent()) {
      site.apply(new SitePlan(printer, List.of(), List.of())).block();
    }
  }

  /** The queue to suggest: one that uses no paper, if it is still there. */
  static String queueIn(Catalog catalog) {
    return catalog.queue(QUEUE).orElse(catalog.queues().get(0)).name();
  }

  static Path testPage(Path data) throws IOException {
    Path page = data.resolve("test-page.txt");
    return Files.exists(page) ? page : Files.writeString(page, "This page came through Platen.\n");
  }

  /** The data folder has been moved or copied since the printer was made. */
  private static boolean leftBehind(Printer printer, Path printed) {
    URI uri = printer.uri();
    return uri.toString().matches("file:.*/printed/") && !uri.equals(printed.toUri());
  }
}
