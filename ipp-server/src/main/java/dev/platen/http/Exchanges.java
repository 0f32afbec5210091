package dev.platen.http;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFutureListener;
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
      begin(request);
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
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    if (message instanceof HttpResponse response) {
      interim = response.status().codeClass() == HttpStatusClass.INFORMATIONAL;
      if (lastRequestTaken && watchdog.unanswered() == 1 && !interim) {
        HttpUtil.setKeepAlive(response, false);
      }
      lastReply = !HttpUtil.isKeepAlive(response);
    }
    boolean ends = message instanceof LastHttpContent && !interim;
    if (ends) {
      watchdog.replyEnded();
    }
    if (ends && lastReply) {
      doorway.lastReplySent();
      context.write(message, promise.unvoid()).addListener(ChannelFutureListener.CLOSE);
    } else {
      var unused = context.write(message, promise);
    }
  }

  private void begin(HttpRequest request) {
    if (lastRequestTaken) {
      dropping = true;
      doorway.ignoreTheRest();
      return;
    }
    watchdog.requestBegan(hasBody(request));
    int waiting = watchdog.unanswered();
    if (waiting >= Limits.PIPELINED || (waiting > 1 && !HttpUtil.isKeepAlive(request))) {
      lastRequestTaken = true;
      // Reactor Netty would close after the first reply that is owed, and not the last.
      HttpUtil.setKeepAlive(request, true);
    }
  }

  private static boolean hasBody(HttpRequest request) {
    return request.decoderResult().isFailure() // There is no telling.
        || HttpUtil.isTransferEncodingChunked(request)
        || HttpUtil.getContentLength(request, 0L) > 0;
  }

  /** Resets, garbage and failed handshakes are the client's doing, and not worth a log line. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
    if (dropping && failure instanceof DecoderException) {
      return; // It is about the requests that are dropped anyway.
    }
    if (failure instanceof IOException || failure instanceof DecoderException) {
      // Only its kind: Netty's message may quote the bytes, and a password with them.
      Throwable cause = failure.getCause();
      watchdog.cut((cause == null ? failure : cause).getClass().getSimpleName());
    } else {
      context.fireExceptionCaught(failure);
    }
  }
}
