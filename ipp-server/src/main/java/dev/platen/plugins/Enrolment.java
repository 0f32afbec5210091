package dev.platen.plugins;

import dev.platen.drivers.provider.ListedPrinter;
import dev.platen.drivers.provider.Provider;
import dev.platen.spool.cost.Tariff;
import dev.platen.spool.site.Catalog;
import dev.platen.spool.site.Listing;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.QueueSettings;
import dev.platen.spool.site.SitePlan;
import dev.platen.spool.site.SitePlan.PrinterPlan;
import dev.platen.spool.site.SitePlan.QueuePlan;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Works out the least change that brings the site into line with what the providers list. A printer
 * is known by its address, so its name stays whatever the provider later calls it.
 */
final class Enrolment {
  private static final Logger LOG = LoggerFactory.getLogger(Enrolment.class);

  /** Printers are never removed, so a provider whose ids keep changing must meet a limit. */
  private static final int MOST_EVER = 2 * Provider.MOST_PRINTERS;

  private final Catalog catalog;
  private final Map<String, Set<String>> known = new HashMap<>();
  private final Map<String, Set<String>> listed = new HashMap<>();
  private final Set<String> newNames = new HashSet<>();
  private final List<PrinterPlan> printers = new ArrayList<>();
  private final List<QueuePlan> queues = new ArrayList<>();

  private Enrolment(Catalog catalog) {
    this.catalog = catalog;
    catalog.queues().stream()
        .flatMap(queue -> queue.printers().stream())
        .map(Printer::uri)
        .filter(Addresses::isProvider)
        .forEach(address -> knownOf(Addresses.owner(address)).add(Addresses.id(address)));
  }

  /** The queues of a provider that has given no list yet are left as they are. */
  static SitePlan plan(Catalog catalog, Map<String, Provider> providers) {
    Enrolment enrolment = new Enrolment(catalog);
    providers.forEach((key, each) -> each.listed().ifPresent(list -> enrolment.enrol(key, list)));
    for (Queue queue : catalog.queues()) {
      if (wasMadeForAProvider(queue)) {
        URI address = queue.printers().get(0).uri();
        Set<String> ids = enrolment.listed.get(Addresses.owner(address));
        if (ids != null || !providers.containsKey(Addresses.owner(address))) {
          enrolment.advertise(queue, ids != null && ids.contains(Addresses.id(address)));
        }
      }
    }
    return new SitePlan(enrolment.printers, enrolment.queues, List.of());
  }

  private static boolean wasMadeForAProvider(Queue queue) {
    return queue.printers().size() == 1
        && Addresses.isProvider(queue.printers().get(0).uri())
        && queue.printers().get(0).name().equalsIgnoreCase(queue.name());
  }

  private void enrol(String provider, List<ListedPrinter> list) {
    listed.put(provider, Set.copyOf(list.stream().map(ListedPrinter::id).toList()));
    for (ListedPrinter printer : list) {
      if (knownOf(provider).add(printer.id())) {
        if (knownOf(provider).size() > MOST_EVER) {
          LOG.warn(
              "the provider {} has had {} printers and gets no more; give each a uuid that stays",
              provider,
              MOST_EVER);
          return;
        }
        add(printer, Addresses.of(provider, printer.id()));
      }
    }
  }

  /** Meets the printer on the way if it exists, and an administrator has left it in no queue. */
  private void add(ListedPrinter printer, URI address) {
    String base = Addresses.legal(printer.name());
    String name = base;
    for (int number = 2; isTaken(name); number++) {
      if (catalog.printer(name).filter(old -> old.uri().equals(address)).isPresent()) {
        return;
      }
      name = base + "-" + number;
    }
    newNames.add(name.toLowerCase(Locale.ROOT));
    Listing listing = new Listing(printer.info(), printer.note(), true, false);
    printers.add(new PrinterPlan(name, address));
    queues.add(new QueuePlan(name, List.of(name), QueueSettings.priced(Tariff.FREE).with(listing)));
  }

  private boolean isTaken(String name) {
    return newNames.contains(name.toLowerCase(Locale.ROOT))
        || catalog.printer(name).isPresent()
        || catalog.queue(name).isPresent();
  }

  private void advertise(Queue queue, boolean present) {
    Listing now = queue.settings().listing();
    Listing next = present ? Withdrawal.restored(now) : Withdrawal.withdrawn(now);
    if (!next.equals(now)) {
      List<String> members = queue.printers().stream().map(Printer::name).toList();
      queues.add(new QueuePlan(queue.name(), members, queue.settings().with(next)));
    }
  }

  private Set<String> knownOf(String provider) {
    return known.computeIfAbsent(provider, key -> new HashSet<>());
  }
}
