package dev.platen.api;

import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.platen.discovery.Node;
import dev.platen.http.Handler;
import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.site.ApiTokens;
import dev.platen.spool.site.PersonalAddresses;
import dev.platen.spool.site.Site;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** Answers every HTTP request that is not IPP. */
public final class Api implements Handler {
  private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";
  private static final Duration PATIENCE_FOR_GAUGES = Duration.ofSeconds(2);
  private static final String GREETING =
      """
      This is Platen, a print server.

      Queues   /ipp/print/NAME
      API      /api/v1/openapi.json
      Health   /health/live, /health/ready
      Metrics  /metrics
      """;

  private final Router router;

  public Api(
      Site site,
      Spool spool,
      ApiTokens tokens,
      PersonalAddresses addresses,
      Node node,
      Health health,
      PrometheusMeterRegistry meters) {
    List<Route> routes = new ArrayList<>(health.routes());
    routes.add(Route.open("/", call -> Mono.just(Reply.text(GREETING))));
    routes.add(Route.open("/metrics", call -> metrics(spool, meters)));
    routes.add(
        Route.open(
            "/api/v1/openapi.json", call -> Mono.just(new Reply(OK, Reply.JSON, Api::openApi))));
    routes.addAll(new JobRoutes(site, spool).routes());
    routes.addAll(new SiteRoutes(site).routes());
    routes.addAll(new PrinterRoutes(site, spool).routes());
    routes.addAll(new AddressRoutes(site, addresses, node).routes());
    router = new Router(List.copyOf(routes), tokens::accepts);
  }

  @Override
  public Mono<Void> handle(HttpServerRequest request, HttpServerResponse response) {
    return router.handle(request, response);
  }

  List<Route> routes() {
    return router.routes();
  }

  /** While the database is away, the queue depths keep their last values. */
  private static Mono<Reply> metrics(Spool spool, PrometheusMeterRegistry meters) {
    return spool
        .refreshMetrics()
        .timeout(PATIENCE_FOR_GAUGES)
        .onErrorComplete()
        .thenReturn(new Reply(OK, PROMETHEUS_TEXT, () -> meters.scrape().getBytes(UTF_8)));
  }

  private static byte[] openApi() throws IOException {
    try (InputStream text = requireNonNull(Api.class.getResourceAsStream("openapi.json"))) {
      return text.readAllBytes();
    }
  }
}
