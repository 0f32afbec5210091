package dev.platen.drivers;

import dev.platen.spool.connector.PrinterAwayException;
import io.netty.channel.ChannelOption;
import io.netty.resolver.NoopAddressResolverGroup;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.TimeoutException;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.netty.Connection;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.TcpClient;

/** Opens connections to printers. */
final class Network implements AutoCloseable {
  /** Not the server's loops: the kernel may have to read the disk in the middle of a sendfile. */
  private final LoopResources loops = LoopResources.create("printer-io", 2, true);

  private final Scheduler lookups;
  private final Limits limits;
  private final TcpClient client;

  Network(Scheduler lookups, Limits limits) {
    this.lookups = lookups;
    this.limits = limits;
    this.client =
        TcpClient.newConnection()
            .runOn(loops)
            .resolver(NoopAddressResolverGroup.INSTANCE)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) limits.connect().toMillis())
            .option(ChannelOption.SO_KEEPALIVE, true)
            // Either direction may end while the other still has something to tell us.
            .option(ChannelOption.ALLOW_HALF_CLOSURE, true)
            .option(ChannelOption.AUTO_CLOSE, false)
            .doOnChannelInit(
                (observer, channel, remote) ->
                    channel.pipeline().addFirst(new Wire(channel, limits)));
    loops.onClient(LoopResources.DEFAULT_NATIVE);
  }

  /** Tries each of the host's addresses in turn. Fails with {@link PrinterAwayException}. */
  Mono<Wire> connect(Endpoint printer) {
    // The system's resolver blocks, but unlike Netty's it knows .local and other non-DNS names.
    return Mono.fromCallable(() -> List.of(InetAddress.getAllByName(printer.host())))
        .subscribeOn(lookups)
        .timeout(limits.connect())
        .flatMap(addresses -> connectToAny(addresses, printer.port()))
        .onErrorMap(failure -> new PrinterAwayException(reason(failure, printer), failure));
  }

  @Override
  public void close() {
    loops.dispose();
  }

  private Mono<Wire> connectToAny(List<InetAddress> addresses, int port) {
    Mono<Wire> first =
        client
            .remoteAddress(() -> new InetSocketAddress(addresses.get(0), port))
            .connect()
            .doOnDiscard(Connection.class, Connection::dispose)
            .map(Wire::of);
    return addresses.size() == 1
        ? first
        : first.onErrorResume(
            failure -> connectToAny(addresses.subList(1, addresses.size()), port));
  }

  private static String reason(Throwable failure, Endpoint printer) {
    if (failure instanceof UnknownHostException) {
      return "the name " + printer.host() + " is not known";
    }
    if (failure instanceof TimeoutException) {
      return "looking up " + printer.host() + " timed out";
    }
    return Reasons.of(failure) + " at " + printer;
  }
}
