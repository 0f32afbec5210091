package dev.platen.discovery;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One service of a printer, in the printer's own words: nothing here has been checked with it. Text
 * is one line of at most 255 bytes, and is empty, like a null, where the printer said nothing.
 *
 * @param name the instance name, which a printer's services share
 * @param host such as {@code npi1a2b3c.local}: letters, digits, dots, hyphens and underscores only
 * @param addresses IPv4 first; empty if the host did not answer for its name
 * @param resource the IPP path without its first slash, or the LPD queue
 * @param formats media types
 */
public record Found(
    String name,
    Protocol protocol,
    String host,
    List<InetAddress> addresses,
    int port,
    String resource,
    String makeAndModel,
    String location,
    List<String> formats,
    @Nullable Boolean color,
    @Nullable Boolean duplex,
    @Nullable UUID uuid,
    boolean needsLogin) {
  public Found {
    addresses = List.copyOf(addresses);
    formats = List.copyOf(formats);
  }

  /** For a site file. It has the IPv4 address, if any, since not every system resolves .local. */
  public URI uri() {
    String server =
        addresses.stream()
            .filter(Inet4Address.class::isInstance)
            .map(InetAddress::getHostAddress)
            .findFirst()
            .orElse(host);
    String path = protocol == Protocol.SOCKET ? "" : "/" + resource;
    try {
      return new URI(protocol.scheme(), server + ":" + port, path, null, null);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(host + " is not a host name.", e);
    }
  }
}
