package dev.platen.api;

import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;

import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.Site;
import dev.platen.spool.store.Keywords;
import java.util.List;
import java.util.Objects;
import reactor.core.publisher.Mono;

/** {@code /api/v1/printers} and {@code /api/v1/queues}. */
record PrinterRoutes(Site site, Spool spool) {
  record Printers(List<PrinterView> items) {}

  record QueueView(String name, String state, String message, long jobs, List<String> printers) {}

  List<Route> routes() {
    return List.of(
        Route.get("/api/v1/printers", this::printers),
        Route.get("/api/v1/printers/{name}", this::printer),
        Route.get("/api/v1/queues/{name}", this::queue),
        Route.post("/api/v1/queues/{name}/pause", call -> setPaused(call, true)),
        Route.post("/api/v1/queues/{name}/resume", call -> setPaused(call, false)));
  }

  private Mono<Reply> printers(Call call) {
    return site.catalog()
        .map(
            catalog ->
                Reply.json(new Printers(catalog.printers().stream().map(this::view).toList())));
  }

  private Mono<Reply> printer(Call call) {
    return site.catalog()
        .map(catalog -> Reply.json(view(Lookups.printer(catalog, call.subject(), NOT_FOUND))));
  }

  private Mono<Reply> queue(Call call) {
    return named(call)
        .zipWhen(
            spool::status,
            (queue, status) ->
                Reply.json(
                    new QueueView(
                        queue.name(),
                        Keywords.of(status.state()),
                        Objects.toString(status.obstacle(), ""),
                        status.openJobs(),
                        queue.printers().stream().map(Printer::name).toList())));
  }

  private Mono<Reply> setPaused(Call call, boolean paused) {
    return named(call).flatMap(queue -> site.setPaused(queue, paused)).then(queue(call));
  }

  private Mono<Queue> named(Call call) {
    return site.catalog().map(catalog -> Lookups.queue(catalog, call.subject(), NOT_FOUND));
  }

  private PrinterView view(Printer printer) {
    return PrinterView.of(printer, spool.status(printer));
  }
}
