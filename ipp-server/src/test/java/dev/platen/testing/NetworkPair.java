package dev.platen.testing;

import java.nio.file.Path;

/**
 * Two network namespaces joined by one cable, and to nothing else. The test skips on a machine that
 * does not allow them.
 */
public final class NetworkPair implements AutoCloseable {
  public static final String SERVER_ADDRESS = "192.0.2.1";
  public static final String CLIENT_ADDRESS = "192.0.2.2";
  public static final String SERVER_ADDRESS_V6 = "2001:db8::1";
  public static final String CLIENT_ADDRESS_V6 = "2001:db8::2";

  /** The interface, at either end. */
  public static final String CABLE = "cable";

  public final Namespace server;
  public final Namespace client;

  public NetworkPair(Path folder) {
    server = new Namespace(folder.resolve("server"));
    try {
      client = new Namespace(folder.resolve("client"));
    } catch (RuntimeException | AssertionError e) {
      server.close();
      throw e;
    }
    try {
      plugIn();
    } catch (RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  /** Removes the interface at both ends. */
  public void unplug() {
    server.run("ip", "link", "delete", CABLE);
  }

  /** Makes the cable again, after {@link #unplug}. */
  public void plugIn() {
    String add = "ip link add name %s type veth peer name %s netns %d";
    server.run("sh", "-c", add.formatted(CABLE, CABLE, client.pid()));
    configure(server, SERVER_ADDRESS, SERVER_ADDRESS_V6);
    configure(client, CLIENT_ADDRESS, CLIENT_ADDRESS_V6);
  }

  @Override
  public void close() {
    try (server;
        client) {
      // Both are closed, even if one fails.
    }
  }

  private static void configure(Namespace end, String address, String addressV6) {
    String script =
        """
        ip address add $2/24 dev $1
        if [ -e /proc/sys/net/ipv6 ]; then
          echo 0 > /proc/sys/net/ipv6/conf/$1/accept_dad
          ip address add $3/64 dev $1 nodad
        fi
        ip link set $1 up
        ip route add 224.0.0.0/4 dev $1
        """;
    end.run("sh", "-ec", script, "sh", CABLE, address, addressV6);
  }
}
