package dev.platen.discovery;

import static dev.platen.discovery.Queues.ip;
import static dev.platen.discovery.Queues.name;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.site.AddressRange;
import io.netty.util.NetUtil;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinksTest {
  private static final List<Adapter> MACHINE =
      List.of(
          adapter("lo", 1, false, "127.0.0.1/8", "::1/128"),
          adapter("eth0", 2, true, "192.0.2.1/24", "192.0.2.2/24", "2001:db8::1/64"),
          adapter("wlan0", 3, true, "198.51.100.1/24"),
          adapter("wg0", 4, false, "203.0.113.1/24"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          127.0.0.1    | lo (IPv4) 127.0.0.1
          127.0.0.9    | lo (IPv4) 127.0.0.9
          ::1          | ''
          192.0.2.2    | eth0 (IPv4) 192.0.2.2
          192.0.2.77   | ''
          203.0.113.1  | ''
          2001:db8::1  | eth0 (IPv6) 2001:db8::1
          0.0.0.0      | eth0 (IPv4) 192.0.2.1 192.0.2.2; wlan0 (IPv4) 198.51.100.1
          ::           | eth0 (IPv4) 192.0.2.1 192.0.2.2 2001:db8::1; eth0 (IPv6) 192.0.2.1 192.0.2.2 2001:db8::1; wlan0 (IPv4) 198.51.100.1
          """)
  void announcesOnlyTheAddressesListenedOnAndOnlyWhereTheyAre(String listen, String expected) {
    String links =
        Adapter.links(MACHINE, List.of(ip(listen))).stream()
            .map(
                link ->
                    link.addresses().stream()
                        .map(NetUtil::toAddressString)
                        .collect(joining(" ", link + " ", "")))
            .collect(joining("; "));
    assertThat(links).isEqualTo(expected);
  }

  @Test
  void neighboursAreThoseInItsSubnetsOrLinkLocalOnItsInterface() throws UnknownHostException {
    Link link = Adapter.links(MACHINE, List.of(ip("2001:db8::1"))).get(0);
    Predicate<InetAddress> reached = address -> link.reaches(new InetSocketAddress(address, 5353));
    byte[] linkLocal = ip("fe80::9").getAddress();
    assertThat(reached)
        .accepts(
            ip("2001:db8::9"), ip("169.254.3.4"), Inet6Address.getByAddress(null, linkLocal, 2))
        .rejects(
            ip("2001:db8:1::9"), ip("198.51.100.9"), Inet6Address.getByAddress(null, linkLocal, 3));
  }

  @ParameterizedTest
  @CsvSource({"1500, false, 1472", "1280, true, 1232", "9000, true, 1452", "-1, false, 1472"})
  void packetsFitAFrame(int mtu, boolean ipv6, int bytes) {
    assertThat(new Link("eth0", 2, ipv6, mtu, List.of(), List.of()).packetBytes()).isEqualTo(bytes);
  }

  private static Adapter adapter(String name, int index, boolean multicast, String... subnets) {
    return new Adapter(
        name, index, 1500, multicast, Stream.of(subnets).map(AddressRange::parse).toList());
  }
}
