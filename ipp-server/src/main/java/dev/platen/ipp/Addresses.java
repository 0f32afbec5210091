package dev.platen.ipp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.platen.spool.site.Queue;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import reactor.netty.http.server.HttpServerRequest;

/**
 * Our addresses as one client can reach them. The server cannot know its own name from where the
 * client stands, so it uses the one that the client did.
 *
 * @param authority host and port
 */
record Addresses(String authority) {
  private static final Pattern HOST =
      Pattern.compile("([A-Za-z0-9][A-Za-z0-9._-]{0,254}|\\[[0-9A-Fa-f:.]{2,45}])(:\\d{1,5})?");

  static Addresses of(HttpServerRequest request) {
    InetSocketAddress local = (InetSocketAddress) requireNonNull(request.connectionHostAddress());
    Matcher host = HOST.matcher(request.requestHeaders().get(HttpHeaderNames.HOST, ""));
    if (host.matches()
        && (!host.group(1).startsWith("[") || NetUtil.isValidIpV6Address(host.group(1)))) {
      return new Addresses(
          host.group(2) == null ? host.group(1) + ":" + local.getPort() : host.group());
    }
    return new Addresses(
        NetUtil.toSocketAddressString(
            NetUtil.toAddressString(local.getAddress()), local.getPort()));
  }

  URI queue(Queue queue) {
    return queue(queue.name());
  }

  URI queue(String name) {
    return URI.create("ipp://" + authority + "/ipp/print/" + URLEncoder.encode(name, UTF_8));
  }

  URI job(int id) {
    return URI.create("ipp://" + authority + "/jobs/" + id);
  }

  URI home() {
    return URI.create("http://" + authority + "/");
  }
}
