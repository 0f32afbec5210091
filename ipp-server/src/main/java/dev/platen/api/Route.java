package dev.platen.api;

import io.netty.handler.codec.http.HttpMethod;
import java.util.List;
import java.util.function.Function;
import reactor.core.publisher.Mono;

/**
 * One thing that the API does.
 *
 * @param path as OpenAPI writes it
 * @param parameters the names that its query may have
 * @param open whether it needs no token
 */
record Route(
    HttpMethod method,
    String path,
    List<String> parameters,
    boolean open,
    Function<Call, Mono<Reply>> action) {

  static Route open(String path, Function<Call, Mono<Reply>> action) {
    return new Route(HttpMethod.GET, path, List.of(), true, action);
  }

  static Route get(String path, Function<Call, Mono<Reply>> action, String... parameters) {
    return new Route(HttpMethod.GET, path, List.of(parameters), false, action);
  }

  static Route post(String path, Function<Call, Mono<Reply>> action, String... parameters) {
    return new Route(HttpMethod.POST, path, List.of(parameters), false, action);
  }

  static Route delete(String path, Function<Call, Mono<Reply>> action) {
    return new Route(HttpMethod.DELETE, path, List.of(), false, action);
  }

  boolean covers(List<String> segments) {
    List<String> own = Call.segmentsOf(path);
    if (own.size() != segments.size()) {
      return false;
    }
    for (int i = 0; i < own.size(); i++) {
      if (!own.get(i).startsWith("{") && !own.get(i).equals(segments.get(i))) {
        return false;
      }
    }
    return true;
  }

  boolean takes(HttpMethod asked) {
    return method.equals(asked.equals(HttpMethod.HEAD) ? HttpMethod.GET : asked);
  }
}
