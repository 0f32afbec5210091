package dev.platen.http;

import dev.platen.tls.Certificates;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.HttpMethod;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.ChannelBindException;
import reactor.netty.Connection;
import reactor.netty.DisposableServer;
import reactor.netty.NettyPipeline;
import reactor.netty.http.server.HttpRequestDecoderSpec;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** A listening port. */
public final class HttpPort implements AutoCloseable {
  private static final Duration DRAIN = Duration.ofSeconds(10);
  private static final int FIRST_UNPRIVILEGED_PORT = 1024;

  private final Handler handler;
  private final @Nullable Tls tls;
  private final Limits limits;
  private final Admission admission;
  private final Map<Channel, Watchdog> connections = new ConcurrentHashMap<>();
  private final AtomicInteger underWay = new AtomicInteger();
  private final DisposableServer server;
  private volatile boolean draining;

  HttpPort(
      InetSocketAddress address,
      Handler handler,
      @Nullable Tls tls,
      Limits limits,
      Admission admission)
      throws IOException {
    this.handler = handler;
    this.tls = tls;
    this.limits = limits;
    this.admission = admission;
    try {
      server =
          HttpServer.create()
              .bindAddress(() -> address)
              .option(ChannelOption.SO_BACKLOG, 4096)
              .childOption(ChannelOption.SO_KEEPALIVE, true)
              .httpRequestDecoder(HttpPort::withinLimits)
              .doOnChannelInit((observer, channel, remote) -> prepare(channel))
              .handle(this::handle)
              .bindNow();
    } catch (ChannelBindException e) {
      throw new IOException(
          "Cannot listen on %s port %d: %s."
              .formatted(address.getHostString(), address.getPort(), whyNot(address)),
          e);
    }
  }

  /**
   * Plain HTTP only. Blocks until the port listens. The exception's message is one line with the
   * cause and cure.
   */
  public static HttpPort open(InetSocketAddress address, Handler handler) throws IOException {
    return new HttpPort(address, handler, null, Limits.DEFAULT, Admission.OF_PROCESS);
  }

  /** The same, and TLS too: from the first byte, or after an Upgrade. */
  public static HttpPort open(InetSocketAddress address, Handler handler, Certificates certificates)
      throws IOException {
    return new HttpPort(
        address, handler, new Tls(certificates), Limits.DEFAULT, Admission.OF_PROCESS);
  }

  /** Whether the request came over TLS. Its own {@code scheme()} is wrong after an upgrade. */
  public static boolean secure(HttpServerRequest request) {
    return Tls.isOn(channelOf(request));
  }

  public int port() {
    return server.port();
  }

  /** Stops listening, and gives the requests under way some time to finish. Blocks. */
  @Override
  public void close() {
    draining = true;
    server.channel().close().awaitUninterruptibly();
    Flux.interval(Duration.ZERO, Duration.ofMillis(20))
        .onBackpressureDrop()
        .takeUntil(tick -> underWay.get() == 0)
        .take(DRAIN)
        .blockLast();
    connections.values().forEach(connection -> connection.cut("the server is stopping"));
    connections.forEach(
        (channel, connection) -> {
          connection.cut("the server is stopping"); // It may have been accepted this moment.
          channel.closeFuture().awaitUninterruptibly();
        });
  }

  private void prepare(Channel channel) {
    Watchdog watchdog = new Watchdog(channel, limits);
    Doorway doorway = new Doorway(watchdog, tls);
    ChannelPipeline pipeline = channel.pipeline();
    pipeline.addFirst(Doorway.NAME, doorway);
    pipeline.addAfter(NettyPipeline.HttpCodec, Exchanges.NAME, new Exchanges(watchdog, doorway));
    pipeline.addAfter(Exchanges.NAME, "wholeBodies", WholeBodies.INSTANCE);
    if (tls != null) {
      pipeline.addAfter(NettyPipeline.HttpCodec, TlsUpgrade.NAME, new TlsUpgrade(watchdog, tls));
    }
    watchdog.start();
    admit(channel, watchdog);
  }

  private void admit(Channel channel, Watchdog watchdog) {
    connections.put(channel, watchdog);
    channel.closeFuture().addListener(closed -> connections.remove(channel));
    if (draining || !(channel.remoteAddress() instanceof InetSocketAddress remote)) {
      watchdog.cut("it came too late");
      return;
    }
    InetAddress from = remote.getAddress();
    admission.enter(from, watchdog).ifPresent(leaver -> leaver.cut("too many connections"));
    channel.closeFuture().addListener(closed -> admission.leave(from, watchdog));
  }

  private Mono<Void> handle(HttpServerRequest request, HttpServerResponse response) {
    if (request.method().equals(HttpMethod.OPTIONS) && request.uri().equals("*")) {
      return response.send(); // It asks about the server, and names nothing that a handler has.
    }
    underWay.incrementAndGet();
    if (draining) {
      response.keepAlive(false);
    }
    return Mono.defer(() -> handler.handle(request, response))
        .doFinally(signal -> underWay.decrementAndGet());
  }

  private static Channel channelOf(HttpServerRequest request) {
    return ((Connection) request).channel();
  }

  @SuppressWarnings("deprecation")
  private static HttpRequestDecoderSpec withinLimits(HttpRequestDecoderSpec decoder) {
    return decoder
        .maxInitialLineLength(Limits.LINE_BYTES)
        .maxHeaderSize(Limits.HEADER_BYTES)
        .maxChunkSize(Limits.CHUNK_BYTES);
  }

  /** Reactor Netty drops the system's own reason. */
  private static String whyNot(InetSocketAddress address) throws IOException {
    InetAddress host = address.getAddress();
    if (host == null
        || !(host.isAnyLocalAddress()
            || host.isLoopbackAddress()
            || NetworkInterface.getByInetAddress(host) != null)) {
      return "that is not an address of this machine. Name one that is with --listen, or 0.0.0.0 for all";
    }
    return address.getPort() < FIRST_UNPRIVILEGED_PORT
        ? "it is taken, or needs root or CAP_NET_BIND_SERVICE. Stop the program that uses it, grant that right, or choose another with --port"
        : "it is taken. Stop the program that uses it, or choose another with --port";
  }
}
