package dev.platen.spool.site;

import static dev.platen.spool.site.SiteChange.Effect.CREATED;
import static dev.platen.spool.site.SiteChange.Effect.UNCHANGED;
import static dev.platen.spool.site.SiteChange.Effect.UPDATED;
import static java.util.Objects.requireNonNull;
import static java.util.function.Function.identity;
import static java.util.stream.Collectors.toMap;

import dev.platen.spool.cost.Tariff;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.site.QueueSettings.Uncountable;
import dev.platen.spool.site.SitePlan.PrinterPlan;
import dev.platen.spool.site.SitePlan.QueuePlan;
import dev.platen.spool.site.SitePlan.Section;
import dev.platen.spool.store.Columns;
import dev.platen.spool.store.Keywords;
import dev.platen.spool.store.Sql;
import dev.platen.spool.store.Tokens;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Reads and writes one organization's printers and queues. */
record CatalogTables(Sql sql, int organization) {
  private record QueueRow(Queue queue, List<Integer> printers) {}

  /** Queues are read first: printers are never removed, so each member is then sure to be found. */
  Mono<Catalog> load() {
    return sql.all(
            """
            SELECT q.*, ARRAY(SELECT printer_id FROM queue_printers WHERE queue_id = q.id ORDER BY position) AS members
            FROM queues q WHERE organization_id = $1 ORDER BY lower(name)
            """,
            CatalogTables::queueRow,
            organization)
        .zipWhen(
            queues ->
                sql.all(
                    "SELECT * FROM printers WHERE organization_id = $1",
                    row ->
                        new Printer(
                            row.integer("id"), row.text("name"), URI.create(row.text("uri"))),
                    organization),
            CatalogTables::catalog);
  }

  /** Writes the printers, then the queues, which may name the new ones. */
  Flux<SiteChange> apply(SitePlan plan, Catalog before) {
    return Flux.fromIterable(plan.printers())
        .concatMap(printer -> apply(printer, before.printer(printer.name())))
        .concatWith(
            load()
                .flatMapMany(
                    catalog ->
                        Flux.fromIterable(plan.queues())
                            .concatMap(queue -> apply(queue, catalog))));
  }

  private Mono<SiteChange> apply(PrinterPlan plan, Optional<Printer> before) {
    if (before.isEmpty()) {
      return sql.run(
              "INSERT INTO printers (organization_id, name, uri) VALUES ($1, $2, $3)",
              organization,
              plan.name(),
              plan.uri().toString())
          .thenReturn(new SiteChange(Section.PRINTERS, plan.name(), CREATED));
    }
    if (before.get().equals(new Printer(before.get().id(), plan.name(), plan.uri()))) {
      return Mono.just(new SiteChange(Section.PRINTERS, plan.name(), UNCHANGED));
    }
    return sql.run(
            "UPDATE printers SET name = $2, uri = $3 WHERE id = $1",
            before.get().id(),
            plan.name(),
            plan.uri().toString())
        .thenReturn(new SiteChange(Section.PRINTERS, plan.name(), UPDATED));
  }

  private Mono<SiteChange> apply(QueuePlan plan, Catalog catalog) {
    List<Printer> members =
        plan.printers().stream().map(name -> catalog.printer(name).orElseThrow()).toList();
    Queue before = catalog.queue(plan.name()).orElse(null);
    if (before != null
        && before.name().equals(plan.name())
        && before.printers().equals(members)
        && before.settings().equals(plan.settings())) {
      return Mono.just(new SiteChange(Section.QUEUES, plan.name(), UNCHANGED));
    }
    String columns =
        "name, listing, access, capabilities, price_mono, price_color, price_flat, uncountable, hold, changed_at";
    String values = "$2, $3, $4, $5, $6, $7, $8, $9, $10, now()";
    QueueSettings settings = plan.settings();
    return sql.one(
            before == null
                ? "INSERT INTO queues (organization_id, %s) VALUES ($1, %s) RETURNING id"
                    .formatted(columns, values)
                : "UPDATE queues SET (%s) = (%s) WHERE id = $1 RETURNING id"
                    .formatted(columns, values),
            row -> row.integer("id"),
            before == null ? organization : before.id(),
            plan.name(),
            settings.listing().tokens().column(),
            settings.access().tokens().column(),
            settings.capabilities().tokens().column(),
            settings.tariff().mono().decimal(),
            settings.tariff().color().decimal(),
            settings.tariff().flat().decimal(),
            Keywords.of(settings.uncountable()),
            settings.hold())
        .flatMap(queue -> setMembers(queue, members))
        .thenReturn(
            new SiteChange(Section.QUEUES, plan.name(), before == null ? CREATED : UPDATED));
  }

  private Mono<Void> setMembers(int queue, List<Printer> members) {
    return sql.run("DELETE FROM queue_printers WHERE queue_id = $1", queue)
        .then(
            sql.run(
                "INSERT INTO queue_printers SELECT $1, * FROM unnest($2::integer[]) WITH ORDINALITY",
                queue,
                members.stream().map(Printer::id).toArray(Integer[]::new)));
  }

  Mono<Void> setPaused(Queue queue, boolean paused) {
    return sql.run(
        "UPDATE queues SET paused = $2 WHERE id = $1",
        queue.id(),
        paused);
  }

  private static QueueRow queueRow(Columns row) {
    QueueSettings settings =
        new QueueSettings(
            Listing.of(Tokens.read(row, "listing")),
            Tariff.read(row),
            Keywords.parse(Uncountable.class, row.text("uncountable")),
            row.flag("hold"),
            Access.of(Tokens.read(row, "access")),
            Capabilities.of(Tokens.read(row, "capabilities")));
    return new QueueRow(
        new Queue(
            row.integer("id"),
            row.get("uuid", UUID.class),
            row.text("name"),
            List.of(),
            settings,
            row.flag("paused"),
            row.time("changed_at")),
        Arrays.asList(row.get("members", Integer[].class)));
  }

  private static Catalog catalog(List<QueueRow> rows, List<Printer> printers) {
    Map<Integer, Printer> byId = printers.stream().collect(toMap(Printer::id, identity()));
    return new Catalog(
        printers,
        rows.stream()
            .map(
                row ->
                    row.queue()
                        .with(
                            row.printers().stream()
                                .map(id -> requireNonNull(byId.get(id)))
                                .toList()))
            .toList());
  }
}
