package dev.platen.server;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** One port number, open on each of the node's addresses. */
final class Ports implements AutoCloseable {
  /** A port that the system picks for one address may be taken on the next. */
  private static final int TRIES_FOR_A_FREE_PORT = 5;

  /** Opens a port of one kind. The exception's message is one line with the cause and the cure. */
  interface Opener {
    Listening open(InetSocketAddress address) throws IOException;
  }

  record Listening(int port, Runnable close) {}

  private final List<String> hosts;
  private final List<InetAddress> addresses;
  private final List<Listening> open = new ArrayList<>();

  private Ports(List<String> hosts, List<InetAddress> addresses) {
    this.hosts = hosts;
    this.addresses = addresses;
  }

  static Ports open(List<String> hosts, int port, Opener opener) {
    Ports ports = new Ports(hosts, resolve(hosts));
    for (int tries = 1; ; tries++) {
      try {
        ports.bind(port, opener);
        return ports;
      } catch (IOException failure) {
        ports.close();
        if (port != 0 || tries == TRIES_FOR_A_FREE_PORT) {
          throw new SetupException(String.valueOf(failure.getMessage()));
        }
      }
    }
  }

  int port() {
    return open.get(0).port();
  }

  List<InetAddress> addresses() {
    return addresses;
  }

  /** How a command on this machine reaches the server, with no name to look up. */
  URI local() {
    InetAddress first = addresses.get(0);
    return url(first.isAnyLocalAddress() ? "127.0.0.1" : first.getHostAddress());
  }

  /** The addresses as people would type them. */
  List<URI> shown() {
    return everywhere() ? List.of(url("localhost")) : hosts.stream().map(this::url).toList();
  }

  boolean everywhere() {
    return addresses.get(0).isAnyLocalAddress();
  }

  @Override
  public void close() {
    closing().forEach(CompletableFuture::join);
  }

  /** Starts to close each on a thread of its own. */
  List<CompletableFuture<Void>> closing() {
    List<CompletableFuture<Void>> closing =
        open.stream()
            .map(port -> CompletableFuture.runAsync(port.close(), task -> new Thread(task).start()))
            .toList();
    open.clear();
    return closing;
  }

  private void bind(int port, Opener opener) throws IOException {
    for (InetAddress address : addresses) {
      int number = open.isEmpty() ? port : open.get(0).port();
      open.add(opener.open(new InetSocketAddress(address, number)));
    }
  }

  private URI url(String host) {
    String literal = host.contains(":") ? "[" + host + "]" : host;
    return URI.create("http://" + literal + ":" + open.get(0).port());
  }

  private static List<InetAddress> resolve(List<String> hosts) {
    List<InetAddress> all =
        hosts.stream().flatMap(host -> resolve(host).stream()).distinct().toList();
    // Java's wildcard covers IPv4 and IPv6, and no other address can be bound beside it.
    return all.stream()
        .filter(InetAddress::isAnyLocalAddress)
        .findFirst()
        .map(List::of)
        .orElse(all);
  }

  private static List<InetAddress> resolve(String host) {
    try {
      if (!host.equalsIgnoreCase("localhost")) {
        return List.of(InetAddress.getAllByName(host));
      }
      // Whatever this machine's hosts file says, a client may take localhost for either.
      InetAddress four = NetUtil.createInetAddressFromIpAddressString("127.0.0.1");
      InetAddress six = NetUtil.createInetAddressFromIpAddressString("::1");
      return isHere(six) ? List.of(four, six) : List.of(four);
    } catch (UnknownHostException unknown) {
      throw new SetupException(
          "Cannot listen on %s: no such host; use an address of this machine.".formatted(host));
    }
  }

  private static boolean isHere(InetAddress address) {
    try {
      return NetworkInterface.getByInetAddress(address) != null;
    } catch (IOException unknown) {
      return false;
    }
  }
}
