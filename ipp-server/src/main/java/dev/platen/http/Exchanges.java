package dev.platen.http;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpStatusClass;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;

/**
 * Follows a connection's requests and replies for its {@link Watchdog}, and ends a pipeline of
 * requests that has grown too long: those taken are answered, and the last reply closes it.
 */
final class Exchanges extends ChannelDuplexHandler {
  static final String NAME = "exchanges";

  private final Watchdog watchdog;
  private final Doorway doorway;
  private boolean lastRequestTaken;
  private boolean dropping;
  private boolean interim;
  private boolean lastReply;

  Exchanges(Watchdog watchdog, Doorway doorway) {
    this.watchdog = watchdog;
    this.doorway = doorway;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof HttpRequest request && !dropping) {
      watchdog.requestBegan();
      dropping = lastRequestTaken;
      if (watchdog.unanswered() >= Limits.PIPELINED) {
        lastRequestTaken = true;
        HttpUtil.setKeepAlive(request, false);
      }
    }
    if (dropping) {
      ReferenceCountUtil.release(message);
      return;
    }
    if (message instanceof LastHttpContent last && last.decoderResult().isSuccess()) {
      watchdog.requestEnded();
    }
    context.fireChannelRead(message);
  }

  @Override
  public void read(ChannelHandlerContext context) {
    if (!dropping) {
      context.read();
    }
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    if (message instanceof HttpResponse response) {
      interim = response.status().codeClass() == HttpStatusClass.INFORMATIONAL;
      lastReply = !HttpUtil.isKeepAlive(response);
    }
    if (message instanceof LastHttpContent && !interim) {
      watchdog.replyEnded();
      if (lastReply) {
        doorway.lastReplySent();
      }
    }
    var unused = context.write(message, promise);
  }

  /** Resets, garbage and failed handshakes are the client's doing, and not worth a log line. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
    if (failure instanceof IOException || failure instanceof DecoderException) {
      // Only its kind: Netty's message may quote the bytes, and a password with them.
      Throwable cause = failure.getCause();
      watchdog.cut((cause == null ? failure : cause).getClass().getSimpleName());
    } else {
      context.fireExceptionCaught(failure);
    }
  }
}
