package dev.platen.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerResponse;

/**
 * Whole replies that make a client come back with more. They can be sent whether or not the
 * request's body has been read: the port takes care of what is left of it.
 */
public final class Challenges {
  private Challenges() {}

  /** 426: repeat the request over TLS (RFC 2817 §4.2). */
  public static Mono<Void> upgrade(HttpServerResponse response) {
    return response
        .status(HttpResponseStatus.UPGRADE_REQUIRED)
        .header(HttpHeaderNames.UPGRADE, TlsUpgrade.PROTOCOLS)
        .header(HttpHeaderNames.CONNECTION, "Upgrade")
        .send();
  }

  /** 401: repeat the request with a name and password (RFC 7617). Send it over TLS only. */
  public static Mono<Void> password(HttpServerResponse response) {
    return response
        .status(HttpResponseStatus.UNAUTHORIZED)
        .header(HttpHeaderNames.WWW_AUTHENTICATE, "Basic realm=\"Platen\", charset=\"UTF-8\"")
        .send();
  }
}
