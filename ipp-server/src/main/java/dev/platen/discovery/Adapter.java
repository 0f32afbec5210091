package dev.platen.discovery;

import dev.platen.spool.site.AddressRange;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A network interface that is up. Each of {@code subnets} starts from one of its addresses. */
record Adapter(String name, int index, int mtu, boolean multicast, List<AddressRange> subnets) {
  /** For each IP version: more would crowd the answers out of a packet. */
  private static final int MOST_ADDRESSES = 8;

  static List<Adapter> ofThisMachine() {
    try {
      return NetworkInterface.networkInterfaces().flatMap(each -> of(each).stream()).toList();
    } catch (SocketException noneConfigured) {
      return List.of();
    }
  }

  /** The links on which a node that listens on these addresses is announced. */
  static List<Link> links(List<Adapter> adapters, List<InetAddress> listening) {
    return adapters.stream().flatMap(adapter -> adapter.links(listening)).toList();
  }

  private static Optional<Adapter> of(NetworkInterface card) {
    List<AddressRange> subnets =
        card.getInterfaceAddresses().stream()
            .map(each -> new AddressRange(each.getAddress(), each.getNetworkPrefixLength()))
            .toList();
    try {
      return card.isUp()
          ? Optional.of(
              new Adapter(
                  card.getName(),
                  card.getIndex(),
                  card.getMTU(),
                  card.supportsMulticast(),
                  subnets))
          : Optional.empty();
    } catch (SocketException justRemoved) {
      return Optional.empty();
    }
  }

  private Stream<Link> links(List<InetAddress> listening) {
    List<InetAddress> served = listening.stream().flatMap(this::served).distinct().toList();
    List<InetAddress> v4 = ofVersion(served, Inet4Address.class);
    List<InetAddress> v6 = ofVersion(served, Inet6Address.class);
    List<InetAddress> both = Stream.concat(v4.stream(), v6.stream()).toList();
    // Linux's loopback does not claim multicast. It carries that of IPv4 all the same.
    boolean overV4 = !v4.isEmpty() && (multicast || v4.get(0).isLoopbackAddress());
    boolean overV6 = !v6.isEmpty() && multicast;
    return Stream.of(false, true)
        .filter(ipv6 -> ipv6 ? overV6 : overV4)
        .map(ipv6 -> new Link(name, index, ipv6, mtu, both, subnets));
  }

  /** The addresses here at which a socket bound to {@code bound} is reached. */
  private Stream<InetAddress> served(InetAddress bound) {
    if (bound.isAnyLocalAddress()) {
      return subnets.stream()
          .map(AddressRange::network)
          .filter(
              own -> multicast && (bound instanceof Inet6Address || own instanceof Inet4Address));
    }
    boolean elsewhere =
        bound instanceof Inet6Address scoped
            && scoped.getScopeId() != 0
            && scoped.getScopeId() != index;
    boolean here =
        subnets.stream()
            .anyMatch(
                own ->
                    bound.isLoopbackAddress() ? own.contains(bound) : own.network().equals(bound));
    return here && !elsewhere ? Stream.of(bound) : Stream.empty();
  }

  private static List<InetAddress> ofVersion(List<InetAddress> all, Class<?> version) {
    return all.stream().filter(version::isInstance).limit(MOST_ADDRESSES).toList();
  }
}
