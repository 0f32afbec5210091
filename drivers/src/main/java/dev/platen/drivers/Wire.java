package dev.platen.drivers;

import dev.platen.drivers.Ending.Cause;
import dev.platen.drivers.Ending.Reach;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelProgressiveFuture;
import io.netty.channel.ChannelProgressiveFutureListener;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.DuplexChannel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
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
final class Wire extends SimpleChannelInboundHandler<ByteBuf> {
  /** Acknowledgements raise no event, so they are looked for. */
  private static final long REVIEW_MILLIS = 100;

  /** A printer that has the last byte may put off saying so for about 200 ms. */
  private static final long LAST_ACK_MILLIS = 250;

  private static final String CLOSED_EARLY = "the printer closed the connection";

  private final Channel channel;
  private final Limits limits;
  private final Sinks.One<Ending> ending = Sinks.one();
  private final Disposable.Composite watches = Disposables.composite();

  private Listener listener = Listener.DEAF;
  private boolean sending;
  private boolean ended;
  private long total;
  private long written;
  private long heard;
  private boolean inputEnded;
  private boolean writeFailed;
  private @Nullable String failure;
  private long taken;
  private long progressAt;

  Wire(Channel channel, Limits limits) {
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

  /** Sends the pieces and closes. Subscribe once. */
  Mono<Ending> exchange(List<Piece> pieces, Listener listener, Mono<Void> stop) {
    return Mono.defer(
        () -> {
          try {
            channel.eventLoop().execute(() -> begin(pieces, listener, stop));
            return ending.asMono();
          } catch (RejectedExecutionException shutDown) {
            return Mono.just(new Ending(Cause.STOPPED, Reach.NOTHING, Reasons.STOPPED));
          }
        });
  }

  /** Breaks off any exchange. */
  void close() {
    if (channel.isOpen() && !channel.eventLoop().isShuttingDown()) {
      channel.eventLoop().execute(this::stop);
    }
  }

  /** Completes once the kernel can no longer be asked to read from a piece's file. */
  Mono<Void> closed() {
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
    total = pieces.stream().mapToLong(Piece::length).sum();
    progressAt = System.nanoTime();
    Future<?> reviews =
        channel
            .eventLoop()
            .scheduleWithFixedDelay(
                this::review, REVIEW_MILLIS, REVIEW_MILLIS, TimeUnit.MILLISECONDS);
    watches.add(() -> reviews.cancel(false));
    for (Piece piece : pieces) {
      channel.write(piece.message(), channel.newProgressivePromise().addListener(new Tally()));
    }
    channel.flush();
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
    heard += bytes.readableBytes();
    if (!ended) {
      listener.hear(bytes);
    }
    if (listener.answered()) {
      review();
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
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
  }

  private void review() {
    if (!sending || ended) {
      return;
    }
    Optional<Receipt> receipt = Receipt.of(channel);
    noteTaken(receipt.map(Receipt::acknowledged).orElse(channel.isOpen() ? written : taken));
    Duration afterLast = listener.awaitsAnswer() ? limits.reply() : limits.close();
    if (listener.refused() || (listener.answered() && taken == total)) {
      end(Cause.ANSWERED, "the printer answered");
    } else if (failure != null) {
      end(Cause.BROKEN, failure);
    } else if (inputEnded && taken == total) {
      end(Cause.CLOSED, CLOSED_EARLY);
    } else if (inputEnded && (writeFailed || receipt.map(Receipt::over).orElse(true))) {
      end(Cause.BROKEN, CLOSED_EARLY);
    } else if (writeFailed && idleFor(limits.connect())) {
      end(Cause.BROKEN, "the rest of the document could not be sent");
    } else if (taken == total && idleFor(afterLast)) {
      end(Cause.SILENT, "the printer said nothing for " + Reasons.of(afterLast));
    } else if (taken < total && idleFor(limits.stall())) {
      end(Cause.BROKEN, "the printer took no data for " + Reasons.of(limits.stall()));
    }
  }

  private void noteTaken(long acknowledged) {
    if (Math.min(written, acknowledged) > taken) {
      taken = Math.min(written, acknowledged);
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
    if (!ended && written == total && taken < total) {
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
    if (channel.isOpen() && (reach == Reach.PART || cause == Cause.BROKEN)) {
      // A reset drops what is still queued, and keeps half a document from passing for a whole.
      channel.config().setOption(ChannelOption.SO_LINGER, 0);
    }
    channel.close().addListener(closed -> ending.tryEmitValue(new Ending(cause, reach, reason)));
  }

  private Reach reach() {
    if (!sending || hungUpBeforeOurFirstByte()) {
      return Reach.NOTHING;
    }
    return taken == total ? Reach.ALL : Reach.PART;
  }

  /**
   * An orderly close acknowledges all that came before it, so here it crossed our first byte on the
   * way. A reset alone acknowledges nothing and proves nothing.
   */
  private boolean hungUpBeforeOurFirstByte() {
    return Receipt.of(channel).equals(Optional.of(new Receipt(0, heard + 1, true)));
  }

  /** Counts one piece's bytes as the kernel takes them. */
  private final class Tally implements ChannelProgressiveFutureListener {
    private long counted;

    @Override
    public void operationProgressed(ChannelProgressiveFuture write, long soFar, long length) {
      written += soFar - counted;
      counted = soFar;
    }

    @Override
    public void operationComplete(ChannelProgressiveFuture write) {
      if (!write.isSuccess()) {
        // Not the end yet: a refusal that explains it may be waiting to be read.
        writeFailed = true;
        progressAt = System.nanoTime();
      } else if (written == total) {
        channel.eventLoop().execute(Wire.this::afterLastByte);
      }
    }
  }

  private void afterLastByte() {
    if (!ended && !listener.awaitsAnswer()) {
      ((DuplexChannel) channel).shutdownOutput();
    }
    review();
  }
}
