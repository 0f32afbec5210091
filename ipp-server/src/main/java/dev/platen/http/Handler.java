package dev.platen.http;

import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** Answers requests. It runs on an event loop, and must not block. */
public interface Handler {
  Mono<Void> handle(HttpServerRequest request, HttpServerResponse response);
}
