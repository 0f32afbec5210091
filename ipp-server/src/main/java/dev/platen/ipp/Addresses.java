package dev.platen.ipp;

import static java.util.Objects.requireNonNull;

import dev.platen.http.HttpPort;
import dev.platen.profile.QueueProfile;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import reactor.netty.http.server.HttpServerRequest;

/**
 * Our addresses as one client can reach them. The server cannot know its own name from where the
 * client stands, so it uses the one that the client did.
 *
 * @param authority host and port
 * @param secure whether the client came over TLS
 * @param secret of the personal address that it used, to which it must be sent back
 * @param cupsStyle whether it asked as CUPS's commands do; they cannot use a list of addresses
 */
record Addresses(String authority, boolean secure, @Nullable String secret, boolean cupsStyle) {
  private static final Pattern HOST =
      Pattern.compile("([A-Za-z0-9][A-Za-z0-9._-]{0,254}|\\[[0-9A-Fa-f:.]{2,45}])(:\\d{1,5})?");

  static Addresses of(HttpServerRequest request, Target target) {
    return new Addresses(authority(request), HttpPort.secure(request), target.secret(), target.cupsStyle());
  }

  /** Every address of the queue, for {@code printer-uri-supported}. */
  List<URI> ofQueue(String name) {
    String path = QueueProfile.resource(name) + (secret == null ? "" : "/" + secret);
    return cupsStyle ? List.of(uri("ipp", secure, path)) : List.of(uri("ipp", false, path), uri("ipp", true, path));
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

  private static String authority(HttpServerRequest request) {
    InetSocketAddress local = (InetSocketAddress) requireNonNull(request.connectionHostAddress());
    Matcher host = HOST.matcher(request.requestHeaders().get(HttpHeaderNames.HOST, ""));
    if (host.matches() && (!host.group(1).startsWith("[") || NetUtil.isValidIpV6Address(host.group(1)))) {
      return host.group(2) == null ? host.group(1) + ":" + local.getPort() : host.group();
    }
    return NetUtil.toSocketAddressString(NetUtil.toAddressString(local.getAddress()), local.getPort());
  }
}
