package dev.platen.api;

import static io.netty.handler.codec.http.HttpResponseStatus.METHOD_NOT_ALLOWED;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;
import static java.util.stream.Collectors.joining;

import dev.platen.http.Handler;
import io.netty.handler.codec.http.HttpHeaderNames;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** Finds a request's route, checks its token, runs it and answers. */
record Router(List<Route> routes, Function<String, Mono<Boolean>> tokens) implements Handler {
  private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+) *");

  @Override
  public Mono<Void> handle(HttpServerRequest request, HttpServerResponse response) {
    return Mono.defer(() -> answer(request, response))
        .onErrorResume(failure -> Mono.just(Problem.replyTo(failure)))
        .flatMap(reply -> reply.sendTo(response));
  }

  private Mono<Reply> answer(HttpServerRequest request, HttpServerResponse response) {
    Call call = new Call(request);
    Route route = find(call, request, response);
    if (route.open()) {
      return route.action().apply(call);
    }
    return authorise(request, response)
        .then(Mono.fromRunnable(() -> call.allowOnly(route.parameters())))
        .then(Mono.defer(() -> route.action().apply(call)));
  }

  private Route find(Call call, HttpServerRequest request, HttpServerResponse response) {
    List<Route> here = routes.stream().filter(route -> route.covers(call.segments())).toList();
    if (here.isEmpty()) {
      throw new Problem(NOT_FOUND, "Nothing is at this address; see /api/v1/openapi.json.");
    }
    for (Route route : here) {
      if (route.takes(request.method())) {
        return route;
      }
    }
    String allowed = here.stream().map(route -> route.method().name()).collect(joining(", "));
    response.header(HttpHeaderNames.ALLOW, allowed.replace("GET", "GET, HEAD"));
    throw new Problem(
        METHOD_NOT_ALLOWED,
        "This address does not take %s; use %s.".formatted(request.method(), allowed));
  }

  private Mono<Void> authorise(HttpServerRequest request, HttpServerResponse response) {
    Matcher bearer =
        BEARER.matcher(request.requestHeaders().get(HttpHeaderNames.AUTHORIZATION, ""));
    boolean given = bearer.matches();
    return (given ? tokens.apply(bearer.group(1)) : Mono.just(false))
        .filter(accepted -> !accepted)
        .flatMap(
            refused -> {
              response.header(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer realm=\"Platen\"");
              String cause = given ? "The token is not this server's" : "There is no token";
              return Mono.error(
                  new Problem(
                      UNAUTHORIZED,
                      cause
                          + "; send the one in the data folder's admin.token as"
                          + " \"Authorization: Bearer TOKEN\"."));
            });
  }
}
