package dev.platen.drivers.wire;

import java.net.URI;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A printer's host and port. An IPv6 host keeps its brackets. */
public record Endpoint(String host, int port) {
  /** {@link URI#getHost} gives up on underscores, which printers' factory names often have. */
  private static final Pattern AUTHORITY =
      Pattern.compile("(\\[[^\\]]+\\]|[\\w.-]{1,253})(?::(\\d{1,5})?)?");

  public static Endpoint of(URI address, int defaultPort, String example) {
    String authority = Objects.requireNonNullElse(address.getRawAuthority(), "");
    if (authority.contains("@")) {
      throw new IllegalArgumentException(
          "Logging in to a printer is not supported; leave the user and password out, as in %s."
              .formatted(example));
    }
    Matcher parts = AUTHORITY.matcher(authority);
    if (parts.matches()) {
      int port = parts.group(2) == null ? defaultPort : Integer.parseInt(parts.group(2));
      if (port >= 1 && port <= 65535) {
        return new Endpoint(parts.group(1), port);
      }
    }
    throw new IllegalArgumentException(
        "%s needs a host, and any port must be 1 to 65535; write it like %s."
            .formatted(address, example));
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
