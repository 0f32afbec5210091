package dev.platen.drivers.wire;

import dev.platen.drivers.sending.Limits;
import dev.platen.drivers.sending.Reasons;
import dev.platen.drivers.wire.Ending.Cause;
import dev.platen.drivers.wire.Ending.Reach;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.netty.Connection;
import reactor.netty.FutureMono;

/**
 * One connection to a printer, good for one exchange.
 *
 * <p>It sits below Reactor Netty's streams, because the outcome turns on what they hide: how many
 * bytes left, and whether the printer closed or reset. Each event notes a fact and calls {@link
 * #review}, which alone decides. All state belongs to the event loop.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed channel shows itself on the reading side.
public final class Wire extends SimpleChannelInboundHandler<ByteBuf> {
  /** Acknowledgements raise no event, so they are looked for. */
  private static final long REVIEW_MILLIS = 100;

  /** A printer that has the last byte may put off saying so for about 200 ms. */
  private static final long LAST_ACK_MILLIS = 250;

  private static final String CLOSED_EARLY = "the printer closed the connection";

  private final Channel channel;
  private final Limits limits;
  private final Feed feed;
  private final Sinks.One<Ending> ending = Sinks.one();
  private final Disposable.Composite watches = Disposables.composite();

  private Listener listener = Listener.DEAF;
  private boolean sending;
  private boolean ended;
  private boolean halfClosed;
  private long heard;
  private boolean inputEnded;
  private @Nullable String failure;
  private long taken;
  private long progressAt;

  Wire(Channel channel, Limits limits, Scheduler disk) {
    this.feed = new Feed(channel, disk, this::fed);
    this.channel = channel;
    this.limits = limits;
  }

  /** Starts to read at once, so as to notice a printer that hangs up before we send. */
  static Wire of(Connection connection) {
    Channel channel = connection.channel();
    Wire wire = channel.pipeline().get(Wire.class);
    if (wire == null) {
      throw new IllegalStateException(CLOSED_EARLY);
    }
    channel.config().setAutoRead(true);
    return wire;
  }

  /** Completes when the handshake has. Subscribe once, before any exchange. */
  Mono<Void> encrypt(SSLEngine engine) {
    return Mono.create(
        sink ->
            channel
                .eventLoop()
                .execute(
                    () -> {
                      if (!channel.isActive()) {
                        sink.error(new IOException(CLOSED_EARLY));
                        return;
                      }
                      SslHandler tls = new SslHandler(engine);
                      tls.setHandshakeTimeoutMillis(limits.connect().toMillis());
                      tls.handshakeFuture()
                          .addListener(
                              shaken -> {
                                if (shaken.isSuccess()) {
                                  sink.success();
                                } else {
                                  sink.error(shaken.cause());
                                }
                              });
                      feed.encryptWith(tls);
                    }));
  }

  void whenClosed(Runnable action) {
    channel.closeFuture().addListener(closed -> action.run());
  }

  /** Sends the pieces and closes. Subscribe once. */
  public Mono<Ending> exchange(List<Piece> pieces, Listener listener, Mono<Void> stop) {
    return Mono.defer(
        () -> {
          try {
            channel.eventLoop().execute(() -> begin(pieces, listener, stop));
            return ending.asMono();
          } catch (RejectedExecutionException shutDown) {
            return Mono.just(new Ending(Cause.STOPPED, Reach.NOTHING, 0, Reasons.STOPPED));
          }
        });
  }

  /** Breaks off any exchange. */
  public void close() {
    if (channel.isOpen() && !channel.eventLoop().isShuttingDown()) {
      channel.eventLoop().execute(this::stop);
    }
  }

  /** Completes once the kernel can no longer be asked to read from a piece's file. */
  public Mono<Void> closed() {
    return FutureMono.deferFuture(channel::closeFuture).doFirst(this::close);
  }

  private void begin(List<Piece> pieces, Listener listener, Mono<Void> stop) {
    if (inputEnded || !channel.isActive()) {
      end(Cause.BROKEN, CLOSED_EARLY);
      return;
    }
    watches.add(stop.onErrorComplete().subscribe(null, null, this::stopNow));
    if (ended) {
      return;
    }
    this.listener = listener;
    sending = true;
    progressAt = System.nanoTime();
    Future<?> reviews =
        channel
            .eventLoop()
            .scheduleWithFixedDelay(
                this::review, REVIEW_MILLIS, REVIEW_MILLIS, TimeUnit.MILLISECONDS);
    watches.add(() -> reviews.cancel(false));
    feed.load(pieces);
    feed.release(listener.cleared());
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
    heard += bytes.readableBytes();
    if (!ended) {
      listener.hear(bytes);
    }
    if (listener.answered()) {
      review();
    } else if (sending && !ended) {
      if (feed.release(listener.cleared())) {
        progressAt = System.nanoTime();
      }
      halfCloseIfDone();
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelInputShutdownEvent
        || (event instanceof SslCloseCompletionEvent closing && closing.isSuccess())) {
      endInput();
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    failure = "the connection broke (" + Reasons.of(cause) + ")";
    endInput();
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    failure = failure == null ? "the connection was closed" : failure;
    endInput();
    context.fireChannelInactive();
  }

  private void endInput() {
    inputEnded = true;
    listener.end();
    review();
    if (!sending) {
      // Of no use any more, and the device's next connection waits for this one to close.
      channel.close();
    }
  }

  private void review() {
    if (!sending || ended) {
      return;
    }
    Optional<Receipt> receipt = Receipt.of(channel);
    noteTaken(
        receipt
            .map(got -> feed.within(got.acknowledged()))
            .orElse(channel.isOpen() ? feed.written() : taken));
    boolean hasAllDue = taken == feed.released();
    Duration patience = listener.patience(limits);
    if (listener.refused() || (listener.answered() && hasAllDue)) {
      end(Cause.ANSWERED, "the printer answered");
    } else if (failure != null) {
      end(Cause.BROKEN, failure);
    } else if (inputEnded && hasAllDue) {
      end(Cause.CLOSED, CLOSED_EARLY);
    } else if (inputEnded && (feed.failed() || receipt.map(Receipt::over).orElse(true))) {
      end(Cause.BROKEN, CLOSED_EARLY);
    } else if (feed.failed() && idleFor(limits.connect())) {
      end(Cause.BROKEN, "the rest of the document could not be sent");
    } else if (hasAllDue && idleFor(patience)) {
      end(Cause.SILENT, "the printer said nothing for " + Reasons.of(patience));
    } else if (!hasAllDue && idleFor(limits.stall())) {
      end(Cause.BROKEN, "the printer took no data for " + Reasons.of(limits.stall()));
    }
  }

  private void noteTaken(long acknowledged) {
    if (acknowledged > taken) {
      taken = acknowledged;
      progressAt = System.nanoTime();
    }
  }

  private boolean idleFor(Duration limit) {
    return System.nanoTime() - progressAt > limit.toNanos();
  }

  private void stopNow() {
    if (channel.eventLoop().inEventLoop()) {
      stop();
    } else {
      close();
    }
  }

  private void stop() {
    review();
    if (!ended && feed.finished() && taken < feed.total()) {
      channel.eventLoop().schedule(this::stopForGood, LAST_ACK_MILLIS, TimeUnit.MILLISECONDS);
    } else {
      stopForGood();
    }
  }

  private void stopForGood() {
    review();
    end(Cause.STOPPED, Reasons.STOPPED);
  }

  private void end(Cause cause, String reason) {
    if (ended) {
      return;
    }
    ended = true;
    watches.dispose();
    listener.end();
    Reach reach = reach();
    boolean reset = channel.isOpen() && (reach == Reach.PART || cause == Cause.BROKEN);
    if (reset) {
      // A reset drops what is still queued, and keeps half a document from passing for a whole.
      channel.config().setOption(ChannelOption.SO_LINGER, 0);
    }
    // From the first context, TLS is passed by and cannot add its orderly goodbye.
    (reset ? channel.pipeline().firstContext().close() : channel.close())
        .addListener(closed -> ending.tryEmitValue(new Ending(cause, reach, taken, reason)));
  }

  private Reach reach() {
    if (!sending || hungUpBeforeOurFirstByte()) {
      return Reach.NOTHING;
    }
    return taken == feed.total() ? Reach.ALL : Reach.PART;
  }

  /**
   * An orderly close acknowledges all that came before it, so here it crossed our first byte on the
   * way. A reset alone acknowledges nothing and proves nothing.
   */
  private boolean hungUpBeforeOurFirstByte() {
    return Receipt.of(channel).equals(Optional.of(new Receipt(0, heard + 1, true)));
  }

  /** The feed has finished or failed. After a failure, a refusal may be waiting to be read. */
  private void fed() {
    progressAt = System.nanoTime();
    halfCloseIfDone();
    review();
  }

  private void halfCloseIfDone() {
    if (!ended && !halfClosed && feed.finished() && !listener.awaitsAnswer()) {
      halfClosed = true;
      ((DuplexChannel) channel).shutdownOutput();
    }
  }
}
