package dev.platen.server;

import dev.platen.api.Health;
import dev.platen.http.Handler;
import dev.platen.ipp.IppEndpoint;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** Shows each request to its door. The port opens first, so early requests wait here. */
final class Entrance implements Handler {
  private final Sinks.One<Handler> started = Sinks.one();
  private volatile Handler current;

  Entrance(Health health) {
    current = health.until(started.asMono());
  }

  void admit(IppEndpoint ipp, Handler api) {
    current =
        (request, response) -> (IppEndpoint.wants(request) ? ipp : api).handle(request, response);
    started.tryEmitValue(current);
  }

  /** Refuses the requests that still wait for a start that will not come. */
  void giveUp() {
    started.tryEmitEmpty();
  }

  @Override
  public Mono<Void> handle(HttpServerRequest request, HttpServerResponse response) {
    return current.handle(request, response);
  }
}
