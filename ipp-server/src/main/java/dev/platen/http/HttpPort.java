package dev.platen.http;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.util.concurrent.GlobalEventExecutor;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.ChannelBindException;
import reactor.netty.DisposableServer;
import reactor.netty.NettyPipeline;
import reactor.netty.http.server.HttpRequestDecoderSpec;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** A listening port. */
public final class HttpPort implements AutoCloseable {
  private static final Duration IDLE = Duration.ofSeconds(90);
  private static final Duration DRAIN = Duration.ofSeconds(10);
  private static final int CHUNK_BYTES = 64 << 10;

  private final Handler handler;
  private final ChannelGroup connections =
      new DefaultChannelGroup(GlobalEventExecutor.INSTANCE, true);
  private final AtomicInteger underWay = new AtomicInteger();
  private final DisposableServer server;
  private volatile boolean draining;

  private HttpPort(InetSocketAddress address, Handler handler) {
    this.handler = handler;
    server =
        HttpServer.create()
            .bindAddress(() -> address)
            .option(ChannelOption.SO_BACKLOG, 4096)
            .childOption(ChannelOption.SO_KEEPALIVE, true)
            .idleTimeout(IDLE)
            .httpRequestDecoder(HttpPort::inLargeChunks)
            .doOnChannelInit((observer, channel, remote) -> prepare(channel))
            .handle(this::handle)
            .bindNow();
  }

  /** Blocks until the port listens. The exception's message is one line with the cause and cure. */
  public static HttpPort open(InetSocketAddress address, Handler handler) throws IOException {
    try {
      return new HttpPort(address, handler);
    } catch (ChannelBindException e) {
      throw new IOException(
          "Cannot listen on %s port %d: it is taken, or not allowed. Stop the program that uses it, or choose another with --port."
              .formatted(address.getHostString(), address.getPort()),
          e);
    }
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
    connections.close().awaitUninterruptibly();
  }

  private void prepare(Channel channel) {
    connections.add(channel);
    channel.pipeline().addAfter(NettyPipeline.HttpCodec, "wholeBodies", WholeBodies.INSTANCE);
  }

  private Mono<Void> handle(HttpServerRequest request, HttpServerResponse response) {
    underWay.incrementAndGet();
    if (draining) {
      response.keepAlive(false);
    }
    return Mono.defer(() -> handler.handle(request, response))
        .doFinally(signal -> underWay.decrementAndGet());
  }

  /** Netty cuts bodies into 8 KB pieces otherwise, and each piece costs a write to the disk. */
  @SuppressWarnings("deprecation")
  private static HttpRequestDecoderSpec inLargeChunks(HttpRequestDecoderSpec decoder) {
    return decoder.maxChunkSize(CHUNK_BYTES);
  }
}
