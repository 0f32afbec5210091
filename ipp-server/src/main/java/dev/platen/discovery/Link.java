package dev.platen.discovery;

import dev.platen.spool.site.AddressRange;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/**
 * One interface in one IP version. To multicast DNS the two versions are separate networks (RFC
 * 6762 §20).
 *
 * @param addresses those to publish here, of either version
 * @param subnets where senders count as neighbours
 */
record Link(
    String name,
    int index,
    boolean ipv6,
    int mtu,
    List<InetAddress> addresses,
    List<AddressRange> subnets) {
  static final int PORT = 5353;

  private static final int ETHERNET_MTU = 1500;
  private static final int LEAST_MTU = 576;

  /** Jumbo frames are not used, since one bridge to Wi-Fi would lose them. */
  int packetBytes() {
    int frame = mtu < LEAST_MTU ? ETHERNET_MTU : Math.min(mtu, ETHERNET_MTU);
    return frame - (ipv6 ? 40 : 20) - 8;
  }

  /** Whether a sender is on this link, RFC 6762 §11. */
  boolean reaches(InetSocketAddress sender) {
    InetAddress address = sender.getAddress();
    if (address.isLinkLocalAddress()) {
      return !(address instanceof Inet6Address scoped) || scoped.getScopeId() == index;
    }
    return subnets.stream().anyMatch(subnet -> subnet.contains(address));
  }

  @Override
  public String toString() {
    return name + (ipv6 ? " (IPv6)" : " (IPv4)");
  }
}
