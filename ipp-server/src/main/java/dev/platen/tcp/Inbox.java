package dev.platen.tcp;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.platen.tcp.Refusal.Reason;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/**
 * What a connection receives, read from the socket only when a reader has used up what came before.
 * It tells a sender's close from a reset, which Reactor Netty's inbound does not promise. Its state
 * is touched on the event loop only.
 */
final class Inbox extends ChannelInboundHandlerAdapter {
  private final Channel channel;
  private final Duration lifetime;
  private final long opened = System.nanoTime();
  private final Queue<ByteBuf> chunks = new ArrayDeque<>();
  private @Nullable Wait wait;
  private @Nullable Throwable failure;
  private boolean ended;
  private boolean draining;

  private record Wait(MonoSink<ByteBuf> reader, Pace pace, long since, Future<?> alarm) {}

  Inbox(Channel channel, Duration lifetime) {
    this.channel = channel;
    this.lifetime = lifetime;
  }

  /** See {@link Connection#next}. */
  Mono<ByteBuf> next(Pace pace) {
    return Mono.create(
        reader -> {
          // A reader that has left must not take the place of the one that follows it.
          AtomicBoolean left = new AtomicBoolean();
          reader.onCancel(() -> left.set(true));
          onLoop(
              () -> {
                if (!left.get()) {
                  serve(reader, pace);
                }
              });
        });
  }

  /** Ends idle waits, now and from now on. */
  void drain() {
    onLoop(
        () -> {
          draining = true;
          if (wait != null && wait.pace().idle()) {
            wake(0);
          }
        });
  }

  /** Ends all waits. */
  void interrupt() {
    onLoop(() -> fail(stopping()));
  }

  /** Call when no reader can be using a chunk any more. */
  void release() {
    onLoop(
        () -> {
          fail(Refusal.brokenOff());
          chunks.forEach(ByteBuf::release);
          chunks.clear();
        });
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ByteBuf chunk = (ByteBuf) message;
    if (failure == null) {
      chunks.add(chunk);
      wake(chunk.readableBytes());
    } else {
      chunk.release();
    }
  }

  /** A reset fires this too, but only after {@link #exceptionCaught}. */
  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      ended = true;
      wake(0);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    fail(cause);
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    fail(Refusal.brokenOff());
  }

  private void serve(MonoSink<ByteBuf> reader, Pace pace) {
    takeWait();
    while (!chunks.isEmpty() && !chunks.element().isReadable()) {
      chunks.remove().release();
    }
    long now = System.nanoTime();
    long lifeLeft = lifetime.toNanos() - (now - opened);
    if (failure != null) {
      reader.error(failure);
    } else if (!chunks.isEmpty()) {
      reader.success(chunks.element());
    } else if (ended) {
      reader.success(Unpooled.EMPTY_BUFFER);
    } else if (draining && pace.idle()) {
      reader.error(stopping());
    } else if (lifeLeft <= 0) {
      reader.error(tooOld());
    } else if (pace.nanosLeft() <= 0) {
      reader.error(pace.missed());
    } else {
      long patience = Math.min(lifeLeft, pace.nanosLeft());
      Future<?> alarm = channel.eventLoop().schedule(() -> wake(0), patience, NANOSECONDS);
      wait = new Wait(reader, pace, now, alarm);
      channel.read();
    }
  }

  private void wake(int bytes) {
    Wait over = takeWait();
    if (over != null) {
      over.pace().got(bytes, System.nanoTime() - over.since());
      serve(over.reader(), over.pace());
    }
  }

  private @Nullable Wait takeWait() {
    Wait taken = wait;
    wait = null;
    if (taken != null) {
      taken.alarm().cancel(false);
    }
    return taken;
  }

  private void fail(Throwable cause) {
    failure = failure == null ? cause : failure;
    wake(0);
  }

  /** Always as a new task, so that a reader's next read never nests in its last. */
  private void onLoop(Runnable task) {
    channel.eventLoop().execute(task);
  }

  private Refusal tooOld() {
    return new Refusal(
        Reason.TOO_SLOW,
        "A connection may last %d hours; send the job on a new one.".formatted(lifetime.toHours()));
  }

  private static Refusal stopping() {
    return new Refusal(Reason.UNAVAILABLE, "The server is stopping; try again in a moment.");
  }
}
