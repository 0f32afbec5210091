package dev.platen.http;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.DuplexChannel;
import io.netty.util.ReferenceCountUtil;
import org.jspecify.annotations.Nullable;

/**
 * First in the pipeline, where the bytes are as on the wire. It tells TLS from plain HTTP, and
 * closes in stages (RFC 9112 §9.6): closing on unread bytes sends a reset, and a client that is
 * still sending would lose the reply that tells it why it was refused.
 */
final class Doorway extends ChannelDuplexHandler {
  static final String NAME = "doorway";

  /** The record type that opens a TLS handshake. No HTTP method starts with it. */
  private static final byte HANDSHAKE = 0x16;

  private final Watchdog watchdog;
  private final @Nullable Tls tls;
  private boolean sniffed;
  private boolean lastReplySent;
  private boolean ignoring;
  private boolean lingering;

  Doorway(Watchdog watchdog, @Nullable Tls tls) {
    this.watchdog = watchdog;
    this.tls = tls;
  }

  /** The close that follows is an orderly one. */
  void lastReplySent() {
    lastReplySent = true;
  }

  void ignoreTheRest() {
    ignoring = true;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (ignoring) {
      ReferenceCountUtil.release(message);
      return;
    }
    watchdog.bytesArrived();
    if (!sniffed && message instanceof ByteBuf bytes && bytes.isReadable()) {
      sniffed = true;
      if (bytes.getByte(bytes.readerIndex()) == HANDSHAKE) {
        if (tls == null) {
          bytes.release();
          watchdog.cut("this port has no TLS");
          return;
        }
        tls.start(context.channel(), watchdog::handshakeEnded);
      }
    }
    context.fireChannelRead(message);
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    if (lingering) {
      context.read();
    } else if (!ignoring) {
      context.fireChannelReadComplete();
    }
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    watchdog.writeBegan();
    context.write(message, promise.unvoid()).addListener(sent -> watchdog.writeEnded());
  }

  @Override
  public void close(ChannelHandlerContext context, ChannelPromise promise) {
    if (lastReplySent
        && (ignoring || watchdog.expectsMore())
        && context.channel() instanceof DuplexChannel socket
        && socket.isActive()) {
      socket.closeFuture().addListener(closed -> promise.trySuccess());
      linger(context, socket);
    } else {
      var unused = context.close(promise);
    }
  }

  private void linger(ChannelHandlerContext context, DuplexChannel socket) {
    if (!lingering) {
      lingering = true;
      ignoring = true;
      watchdog.lingering();
      var unused = socket.shutdownOutput();
      context.read();
    }
  }
}
