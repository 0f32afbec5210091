package dev.platen.drivers.wire;

import dev.platen.drivers.sending.Limits;
import dev.platen.drivers.sending.Names;
import dev.platen.drivers.sending.Reasons;
import dev.platen.spool.connector.PrinterAwayException;
import dev.platen.spool.device.Device;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.resolver.NoopAddressResolverGroup;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.netty.ChannelBindException;
import reactor.netty.Connection;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.TcpClient;
import reactor.netty.udp.UdpClient;

/** Opens connections to printers. */
public final class Network implements AutoCloseable {
  /** Not the server's loops: the kernel may have to read the disk in the middle of a sendfile. */
  private final LoopResources loops = LoopResources.create("printer-io", 2, true);

  /** RFC 1179 §3.1. */
  private static final int FIRST_RESERVED_PORT = 721;

  private static final int RESERVED_PORTS = 11;

  private static final String NO_RESERVED_PORT =
      "none of the source ports 721 to 731 can be used; give Platen the right to bind low ports,"
          + " or turn lpd-reserved-port off";

  /** The most that a datagram holds. */
  private static final int MOST_DATAGRAM = 65_535;

  private final AtomicInteger reservedTurn = new AtomicInteger();
  private final Turns turns = new Turns();
  private final Scheduler lookups;
  private final Limits limits;
  private final TcpClient client;

  public Network(Scheduler lookups, Scheduler disk, Limits limits) {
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
                    channel.pipeline().addFirst(new Wire(channel, limits, disk)));
    loops.onClient(LoopResources.DEFAULT_NATIVE);
  }

  public Limits limits() {
    return limits;
  }

  /** Tries each of the host's addresses in turn. Fails with {@link PrinterAwayException}. */
  public Mono<Wire> connect(Endpoint printer) {
    return connectToAny(printer, address -> open(client, address));
  }

  /** As {@link #connect}, from one of the ports that strict LPD receivers demand. */
  public Mono<Wire> connectFromReservedPort(Endpoint printer) {
    return connectToAny(printer, address -> openFromReservedPort(address, RESERVED_PORTS));
  }

  /** As {@link #connect}, with TLS. The wire is handed over only if the key is trusted. */
  public Mono<Wire> connectEncrypted(Endpoint printer, Device device, Trust trust) {
    return Mono.fromCallable(() -> trust.handshake(printer))
        .subscribeOn(lookups)
        .flatMap(
            handshake ->
                connect(printer)
                    .flatMap(
                        wire ->
                            wire.encrypt(handshake.engine())
                                .onErrorMap(failure -> unencrypted(failure, printer))
                                .then(Mono.defer(() -> trust.check(device, handshake)))
                                .timeout(limits.connect().multipliedBy(2))
                                .doOnError(distrusted -> wire.close())
                                .doOnCancel(wire::close)
                                .thenReturn(wire)))
        .onErrorMap(failure -> away(failure, printer));
  }

  /**
   * Connects only once the device's last connection has closed and {@code pause} has passed, since
   * label printers lose or mix jobs otherwise.
   */
  public Mono<Wire> alone(String device, Duration pause, Mono<Wire> connect) {
    return turns.take(device.toLowerCase(Locale.ROOT), pause, limits.connect(), connect);
  }

  /** A UDP socket that hears this printer alone, and hands what it hears to {@code handler}. */
  public Mono<? extends Connection> datagrams(Endpoint printer, ChannelHandler handler) {
    return lookUp(printer)
        .flatMap(
            addresses ->
                UdpClient.create()
                    .runOn(loops)
                    .remoteAddress(() -> new InetSocketAddress(addresses.get(0), printer.port()))
                    .option(
                        ChannelOption.RECVBUF_ALLOCATOR,
                        new FixedRecvByteBufAllocator(MOST_DATAGRAM))
                    .doOnChannelInit(
                        (observer, channel, remote) -> channel.pipeline().addFirst(handler))
                    .connect())
        .doOnNext(socket -> socket.channel().config().setAutoRead(true))
        .doOnDiscard(Connection.class, Connection::dispose);
  }

  @Override
  public void close() {
    loops.dispose();
  }

  /** The system's resolver blocks, but unlike Netty's it knows .local and other non-DNS names. */
  private Mono<List<InetAddress>> lookUp(Endpoint printer) {
    return Mono.fromCallable(() -> List.of(InetAddress.getAllByName(printer.host())))
        .subscribeOn(lookups)
        .timeout(limits.connect());
  }

  private Mono<Wire> connectToAny(Endpoint printer, Function<InetSocketAddress, Mono<Wire>> open) {
    return lookUp(printer)
        .flatMap(
            addresses ->
                addresses.stream()
                    .map(
                        each ->
                            Mono.defer(
                                () -> open.apply(new InetSocketAddress(each, printer.port()))))
                    .reduce((first, next) -> first.onErrorResume(failure -> next))
                    .orElseThrow())
        .onErrorMap(failure -> away(failure, printer));
  }

  private static Mono<Wire> open(TcpClient client, InetSocketAddress address) {
    return client
        .remoteAddress(() -> address)
        .connect()
        .doOnDiscard(Connection.class, Connection::dispose)
        .map(Wire::of);
  }

  private Mono<Wire> openFromReservedPort(InetSocketAddress address, int tries) {
    int port = FIRST_RESERVED_PORT + Math.floorMod(reservedTurn.getAndIncrement(), RESERVED_PORTS);
    // Without reuse, each port would rest for a minute after its job.
    TcpClient bound =
        client
            .option(ChannelOption.SO_REUSEADDR, true)
            .bindAddress(() -> new InetSocketAddress(port));
    return open(bound, address)
        .onErrorResume(
            Network::isAboutOurPort,
            failure ->
                tries > 1
                    ? openFromReservedPort(address, tries - 1)
                    : Mono.error(new PrinterAwayException(NO_RESERVED_PORT, failure)));
  }

  /** Netty's native transport tells these failures apart only in words. */
  private static boolean isAboutOurPort(Throwable failure) {
    return failure instanceof ChannelBindException
        || failure instanceof BindException
        || String.valueOf(failure.getMessage())
            .matches("(?is)bind\\(.*|.*assign requested address.*");
  }

  private static PrinterAwayException unencrypted(Throwable failure, Endpoint printer) {
    return new PrinterAwayException(
        "no encrypted connection could be made to %s (%s); check that it offers TLS 1.2 or later"
            .formatted(printer, Names.shortLine(Reasons.of(failure))),
        failure);
  }

  private static PrinterAwayException away(Throwable failure, Endpoint printer) {
    return failure instanceof PrinterAwayException away
        ? away
        : new PrinterAwayException(reason(failure, printer), failure);
  }

  private static String reason(Throwable failure, Endpoint printer) {
    if (failure instanceof UnknownHostException) {
      return "the name " + printer.host() + " is not known";
    }
    if (failure instanceof TimeoutException) {
      return "reaching " + printer.host() + " timed out";
    }
    return Reasons.of(failure) + " at " + printer;
  }
}
