package dev.platen.api;

import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.concurrent.Callable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.server.HttpServerResponse;

/**
 * An answer.
 *
 * @param body called off the event loop, so it may be slow or block
 */
record Reply(HttpResponseStatus status, String type, Callable<byte[]> body) {
  static final String JSON = "application/json";

  /** Made on first use, which keeps it out of the server's start. */
  private static final class Json {
    static final ObjectMapper MAPPER = new ObjectMapper();
  }

  static Reply json(Record value) {
    return json(OK, JSON, value);
  }

  static Reply json(HttpResponseStatus status, String type, Record value) {
    return new Reply(status, type, () -> Json.MAPPER.writeValueAsBytes(value));
  }

  static Reply text(String text) {
    return new Reply(OK, "text/plain; charset=utf-8", () -> text.getBytes(UTF_8));
  }

  Mono<Void> sendTo(HttpServerResponse response) {
    return Mono.fromCallable(body)
        .subscribeOn(Schedulers.boundedElastic())
        .flatMap(
            bytes ->
                response
                    .status(status)
                    .header(HttpHeaderNames.CONTENT_TYPE, type)
                    .header(HttpHeaderNames.CONTENT_LENGTH, Integer.toString(bytes.length))
                    .header(HttpHeaderNames.CACHE_CONTROL, "no-store")
                    .header("x-content-type-options", "nosniff")
                    .sendByteArray(Mono.just(bytes))
                    .then());
  }
}
