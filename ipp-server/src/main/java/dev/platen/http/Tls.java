package dev.platen.http;

import dev.platen.tls.Certificates;
import io.netty.channel.Channel;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslProvider;
import io.netty.util.AttributeKey;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.netty.NettyPipeline;

/** Puts TLS under a connection. */
record Tls(Certificates certificates) {
  private static final AttributeKey<Boolean> STARTED = AttributeKey.valueOf(Tls.class, "started");

  /** A handshake's sums take milliseconds, which a crowd must not take from the event loops. */
  private static final Scheduler HANDSHAKES =
      Schedulers.newBoundedElastic(
          Schedulers.DEFAULT_POOL_SIZE, Admission.MOST, "handshake", 60, true);

  Tls {
    // Netty's first look at Java's TLS reads files, which must not fall to an event loop.
    SslProvider.isTlsv13Supported(SslProvider.JDK);
  }

  static boolean isOn(Channel channel) {
    return channel.hasAttr(STARTED);
  }

  /** Every byte from now on must be TLS. */
  void start(Channel channel, Runnable afterHandshake) {
    SslHandler handler = new SslHandler(certificates.newEngine(), HANDSHAKES::schedule);
    handler.setHandshakeTimeoutMillis(0); // The watchdog times it.
    channel.attr(STARTED).set(true);
    channel.pipeline().addAfter(Doorway.NAME, NettyPipeline.SslHandler, handler);
    handler
        .handshakeFuture()
        .addListener(
            handshake -> {
              if (handshake.isSuccess()) {
                afterHandshake.run();
              }
            });
  }
}
