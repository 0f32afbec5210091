package dev.platen.api;

import static io.netty.handler.codec.http.HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.platen.http.Authority;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;

/** A request with its address decoded. What is wrong with it is thrown as a {@link Problem}. */
final class Call {
  private final HttpServerRequest request;
  private final List<String> segments;
  private final Map<String, List<String>> query;

  Call(HttpServerRequest request) {
    this.request = request;
    // Netty reads the request line a byte to a character, and curl sends UTF-8 there unescaped.
    String target = new String(request.uri().getBytes(ISO_8859_1), UTF_8);
    QueryStringDecoder address = new QueryStringDecoder(target.replaceFirst("^https?://[^/]*", ""));
    try {
      segments =
          segmentsOf(address.rawPath()).stream()
              .map(segment -> QueryStringDecoder.decodeComponent(segment.replace("+", "%2B")))
              .toList();
      query = address.parameters();
    } catch (IllegalArgumentException badEscape) {
      throw Problem.badRequest("The address has a stray % sign; write a literal one as %25.");
    }
  }

  static List<String> segmentsOf(String path) {
    return Arrays.stream(path.split("/", -1)).filter(segment -> !segment.isEmpty()).toList();
  }

  List<String> segments() {
    return segments;
  }

  /** The variable in a path of the form {@code /api/v1/THINGS/{variable}}. */
  String subject() {
    return segments.get(3);
  }

  /** A misspelt filter or {@code dry-run} must not pass for an absent one. */
  void allowOnly(List<String> parameters) {
    query.forEach(
        (name, values) -> {
          if (!parameters.contains(name)) {
            String cure =
                parameters.isEmpty() ? "remove it" : "use " + String.join(", ", parameters);
            throw Problem.badRequest("\"%s\" is not a parameter here; %s.".formatted(name, cure));
          }
          if (values.size() > 1) {
            throw Problem.badRequest(name + " is given more than once; give it once.");
          }
        });
  }

  /** Empty if it is absent or has no value. */
  Optional<String> parameter(String name) {
    return query.getOrDefault(name, List.of()).stream().filter(each -> !each.isBlank()).findFirst();
  }

  String required(String name) {
    return parameter(name)
        .orElseThrow(() -> Problem.badRequest("The parameter " + name + " is missing; give it."));
  }

  String authority() {
    return Authority.of(request);
  }

  /** A bare name counts as true. */
  boolean flag(String name) {
    String value = parameter(name).orElse(String.valueOf(query.containsKey(name)));
    if (!value.matches("(?i)true|false")) {
      throw Problem.badRequest(name + " must be true or false.");
    }
    return Boolean.parseBoolean(value);
  }

  Mono<byte[]> body(int mostBytes) {
    Problem tooLarge =
        new Problem(
            REQUEST_ENTITY_TOO_LARGE,
            "The body is larger than %d MB; send it in parts.".formatted(mostBytes >> 20));
    if (Long.parseLong(request.requestHeaders().get(HttpHeaderNames.CONTENT_LENGTH, "0"))
        > mostBytes) {
      return Mono.error(tooLarge);
    }
    return request
        .receive()
        .asByteArray()
        .onErrorMap(broken -> Problem.badRequest("The body broke off; send it again."))
        .collect(
            ByteArrayOutputStream::new,
            (body, chunk) -> {
              if (chunk.length > mostBytes - body.size()) {
                throw tooLarge;
              }
              body.writeBytes(chunk);
            })
        .map(ByteArrayOutputStream::toByteArray);
  }
}
