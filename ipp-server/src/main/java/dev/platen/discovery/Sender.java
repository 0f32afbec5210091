package dev.platen.discovery;

import java.net.InetSocketAddress;
import java.util.function.Consumer;

/**
 * Where a packet came from.
 *
 * @param direct whether it was sent to one of our addresses, and not to the group
 * @param reply sends a packet to the sender alone
 */
record Sender(InetSocketAddress address, boolean direct, Consumer<byte[]> reply) {
  /** A plain DNS resolver, RFC 6762 §6.7. */
  boolean legacy() {
    return address.getPort() != Link.PORT;
  }
}
