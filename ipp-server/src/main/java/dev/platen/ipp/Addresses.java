package dev.platen.ipp;

import dev.platen.http.Authority;
import dev.platen.http.HttpPort;
import dev.platen.profile.QueueProfile;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.netty.http.server.HttpServerRequest;

/**
 * Our addresses as one client can reach them.
 *
 * @param authority host and port
 * @param secure whether the client came over TLS
 * @param secret of the personal address that it used, to which it must be sent back
 * @param cupsStyle whether it asked as CUPS's commands do; they cannot use a list of addresses
 */
record Addresses(String authority, boolean secure, @Nullable String secret, boolean cupsStyle) {
  static Addresses of(HttpServerRequest request, Target target) {
    return new Addresses(
        Authority.of(request), HttpPort.secure(request), target.secret(), target.cupsStyle());
  }

  /** Every address of the queue, for {@code printer-uri-supported}. */
  List<URI> ofQueue(String name) {
    String path = QueueProfile.resource(name) + (secret == null ? "" : "/" + secret);
    return cupsStyle
        ? List.of(uri("ipp", secure, path))
        : List.of(uri("ipp", false, path), uri("ipp", true, path));
  }

  /** Without any secret, since lpstat takes the last segment for the queue's name. */
  URI queue(String name) {
    return uri("ipp", secure, QueueProfile.resource(name));
  }

  URI job(int id) {
    return uri("ipp", secure, "jobs/" + id);
  }

  URI page(String path) {
    return uri("http", secure, path);
  }

  private URI uri(String scheme, boolean overTls, String path) {
    return URI.create(scheme + (overTls ? "s://" : "://") + authority + "/" + path);
  }
}
