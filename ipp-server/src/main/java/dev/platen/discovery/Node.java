package dev.platen.discovery;

import java.net.InetAddress;
import java.util.List;

/**
 * Where this server can be reached.
 *
 * @param addresses what it listens on: {@code 0.0.0.0} stands for every IPv4 address and {@code ::}
 *     for every address
 * @param lpdPort 0 when LPD is off
 * @param mopria whether to publish the key {@code mopria-certified}
 */
public record Node(List<InetAddress> addresses, int ippPort, int lpdPort, boolean mopria) {
  public Node {
    addresses = List.copyOf(addresses);
    if (ippPort < 1 || ippPort > 0xFFFF || lpdPort < 0 || lpdPort > 0xFFFF) {
      throw new IllegalArgumentException(
          "Ports %d (IPP) and %d (LPD) cannot be published; give the ports in use, from 1 to 65535."
              .formatted(ippPort, lpdPort));
    }
  }
}
