package dev.platen.http;

import static java.util.Objects.requireNonNull;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import reactor.netty.http.server.HttpServerRequest;

/**
 * The server cannot know its own name from where a client stands, so it uses the one that the
 * client did.
 */
public final class Authority {
  private static final Pattern HOST =
      Pattern.compile("([A-Za-z0-9][A-Za-z0-9._-]{0,254}|\\[[0-9A-Fa-f:.]{2,45}])(:\\d{1,5})?");

  private Authority() {}

  /** Host and port, fit to stand in a URI. */
  public static String of(HttpServerRequest request) {
    InetSocketAddress local = (InetSocketAddress) requireNonNull(request.connectionHostAddress());
    Matcher host = HOST.matcher(request.requestHeaders().get(HttpHeaderNames.HOST, ""));
    if (host.matches()
        && (!host.group(1).startsWith("[") || NetUtil.isValidIpV6Address(host.group(1)))) {
      return host.group(2) == null ? host.group(1) + ":" + local.getPort() : host.group();
    }
    return NetUtil.toSocketAddressString(
        NetUtil.toAddressString(local.getAddress()), local.getPort());
  }
}
