package dev.platen.tcp;

import dev.platen.spool.job.Ticket;
import dev.platen.spool.pages.PrintOptions;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.socket.SocketChannel;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.FutureMono;

/**
 * One sender's connection, with one reader at a time. Buffers are borrowed until the next read.
 * Reads fail with a {@link Refusal} when their pace runs out, and with an error after a reset.
 */
public final class Connection {
  private static final Duration LEFTOVERS = Duration.ofSeconds(15);
  private static final Duration SILENCE = Duration.ofSeconds(1);

  private final SocketChannel channel;
  private final InetAddress sender;
  private final Inbox inbox;
  private final Limits limits;

  Connection(SocketChannel channel, InetAddress sender, Inbox inbox, Limits limits) {
    this.channel = channel;
    this.sender = sender;
    this.inbox = inbox;
    this.limits = limits;
  }

  public InetAddress sender() {
    return sender;
  }

  /** The ticket of a job from this sender. */
  public Ticket ticket(String jobName, int copies) {
    PrintOptions options = PrintOptions.NONE.withCopies(copies);
    return new Ticket(jobName, sender.getHostAddress(), options, Ticket.DEFAULT_PRIORITY, false);
  }

  /**
   * The next bytes, or an empty buffer once the sender has closed its side. What the reader leaves
   * unread comes again.
   */
  public Mono<ByteBuf> next(Pace pace) {
    return inbox.next(pace);
  }

  /** Exactly so many bytes, or an error. */
  public Flux<ByteBuf> bytes(long count) {
    return Flux.defer(
        () -> {
          AtomicLong left = new AtomicLong(count);
          return count == 0
              ? Flux.empty()
              : next(Pace.kilobyteEvery(limits.data()))
                  .map(chunk -> take(chunk, left))
                  .repeat(() -> left.get() > 0);
        });
  }

  /** All until the sender closes its side. {@code pace} is asked before each read. */
  public Flux<ByteBuf> bytesToTheClose(Supplier<Pace> pace) {
    return Mono.defer(() -> next(pace.get()))
        .map(chunk -> chunk.readSlice(chunk.readableBytes()))
        .repeat()
        .takeWhile(ByteBuf::isReadable);
  }

  public Mono<Void> send(byte[] reply) {
    return after(() -> channel.writeAndFlush(Unpooled.wrappedBuffer(reply)))
        .timeout(limits.request())
        .onErrorMap(failure -> Refusal.brokenOff());
  }

  /**
   * Closes cleanly. Unread bytes would turn the close into a reset, and many senders cannot read a
   * reply until they have sent everything, so what still comes is skipped for a while.
   */
  public Mono<Void> finish() {
    return Mono.fromRunnable(() -> channel.config().setSoLinger(-1))
        .then(after(channel::shutdownOutput))
        .thenMany(bytesToTheClose(() -> Pace.idleFor(SILENCE)))
        .then()
        .timeout(LEFTOVERS)
        .onErrorComplete();
  }

  private static Mono<Void> after(Supplier<ChannelFuture> step) {
    return Mono.defer(() -> FutureMono.from(step.get()));
  }

  private static ByteBuf take(ByteBuf chunk, AtomicLong left) {
    if (!chunk.isReadable()) {
      throw Refusal.brokenOff();
    }
    int size = (int) Math.min(chunk.readableBytes(), left.get());
    left.addAndGet(-size);
    return chunk.readSlice(size);
  }
}
