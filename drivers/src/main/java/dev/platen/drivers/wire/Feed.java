package dev.platen.drivers.wire;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelProgressiveFuture;
import io.netty.channel.ChannelProgressiveFutureListener;
import io.netty.channel.ChannelPromise;
import io.netty.handler.ssl.SslHandler;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/**
 * Writes an exchange's pieces in order, as far as they are released, and counts what the kernel has
 * taken. All state belongs to the event loop.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Each write's promise has a listener.
final class Feed {
  /** TLS cannot use sendfile, so a file goes through memory in chunks of this size. */
  private static final int CHUNK = 128 * 1024;

  private final Channel channel;
  private final Scheduler disk;
  private final Runnable whenOver;
  private final Deque<Piece> due = new ArrayDeque<>();

  private List<Piece> pieces = List.of();
  private int releasedPieces;
  private long total;
  private long released;
  private long written;
  private boolean failed;

  private boolean encrypted;
  private boolean chunkUnderWay;
  private long encryptedBytes;

  /** What TLS had added to our bytes when the last of them were written. */
  private long overhead;

  /**
   * @param whenOver runs after the last byte is written, or a write has failed
   */
  Feed(Channel channel, Scheduler disk, Runnable whenOver) {
    this.channel = channel;
    this.disk = disk;
    this.whenOver = whenOver;
  }

  void encryptWith(SslHandler tls) {
    encrypted = true;
    channel.pipeline().addFirst(new Meter());
    channel.pipeline().addAfter(channel.pipeline().firstContext().name(), null, tls);
  }

  void load(List<Piece> pieces) {
    this.pieces = pieces;
    total = pieces.stream().mapToLong(Piece::length).sum();
  }

  /** Lets the first {@code count} pieces go; false if they had been let go already. */
  boolean release(int count) {
    if (releasedPieces >= Math.min(count, pieces.size())) {
      return false;
    }
    while (releasedPieces < Math.min(count, pieces.size())) {
      Piece piece = pieces.get(releasedPieces++);
      released += piece.length();
      due.add(piece);
    }
    advance();
    return true;
  }

  long total() {
    return total;
  }

  long released() {
    return released;
  }

  long written() {
    return written;
  }

  boolean finished() {
    return written == total;
  }

  boolean failed() {
    return failed;
  }

  /** How many of our bytes are surely among the connection's first {@code wireBytes}. */
  long within(long wireBytes) {
    return Math.min(written, wireBytes - overhead);
  }

  private void advance() {
    while (!chunkUnderWay && !failed && !due.isEmpty()) {
      Piece piece = due.remove();
      if (encrypted && piece instanceof Piece.Region region) {
        readChunk(region);
      } else {
        write(piece, () -> {});
      }
    }
    channel.flush();
  }

  private void readChunk(Piece.Region region) {
    chunkUnderWay = true;
    int length = (int) Math.min(CHUNK, region.length());
    if (length < region.length()) {
      due.addFirst(
          new Piece.Region(region.file(), region.start() + length, region.length() - length));
    }
    Mono.fromCallable(() -> read(region, length))
        .subscribeOn(disk)
        .subscribe(chunk -> onLoop(() -> writeChunk(chunk)), unreadable -> onLoop(this::fail));
  }

  private void writeChunk(Piece chunk) {
    write(
        chunk,
        () -> {
          chunkUnderWay = false;
          advance();
        });
    channel.flush();
  }

  private static Piece read(Piece.Region region, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (region.file().read(bytes, region.start() + bytes.position()) < 0) {
        throw new EOFException("the stored document has shrunk");
      }
    }
    return new Piece.Bytes(bytes.flip());
  }

  private void write(Piece piece, Runnable next) {
    Tally tally = new Tally(piece.length(), next);
    channel.write(piece.message(), channel.newProgressivePromise().addListener(tally));
  }

  private void fail() {
    failed = true;
    onLoop(whenOver);
  }

  private void onLoop(Runnable task) {
    if (!channel.eventLoop().isShuttingDown()) {
      channel.eventLoop().execute(task);
    }
  }

  /** Counts one piece's bytes as the kernel takes them. */
  private final class Tally implements ChannelProgressiveFutureListener {
    private final long length;
    private final Runnable next;
    private long counted;

    Tally(long length, Runnable next) {
      this.length = length;
      this.next = next;
    }

    @Override
    public void operationProgressed(ChannelProgressiveFuture write, long soFar, long all) {
      if (!encrypted) {
        written += soFar - counted;
        counted = soFar;
      }
    }

    @Override
    public void operationComplete(ChannelProgressiveFuture write) {
      if (!write.isSuccess()) {
        fail();
        return;
      }
      written += length - counted;
      overhead = encrypted ? encryptedBytes - written : 0;
      next.run();
      if (finished()) {
        onLoop(whenOver);
      }
    }
  }

  /** Counts what TLS hands to the socket, since that is what the printer acknowledges. */
  private final class Meter extends ChannelOutboundHandlerAdapter {
    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
      encryptedBytes += ((ByteBuf) message).readableBytes();
      context.write(message, promise);
    }
  }
}
