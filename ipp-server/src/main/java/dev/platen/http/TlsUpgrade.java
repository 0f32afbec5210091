package dev.platen.http;

import static io.netty.handler.codec.http.HttpHeaderNames.CONNECTION;
import static io.netty.handler.codec.http.HttpHeaderNames.CONTENT_LENGTH;
import static io.netty.handler.codec.http.HttpHeaderNames.TRANSFER_ENCODING;
import static io.netty.handler.codec.http.HttpHeaderNames.UPGRADE;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import java.util.regex.Pattern;
import reactor.netty.NettyPipeline;

/**
 * The switch to TLS that libcups asks for with OPTIONS (RFC 2817 §3.2). The HTTP decoder is
 * replaced with it, so that nothing sent in the clear can become part of a request over TLS.
 */
final class TlsUpgrade extends ChannelInboundHandlerAdapter {
  static final String NAME = "tlsUpgrade";
  static final String PROTOCOLS = "TLS/1.2, HTTP/1.1";

  private static final Pattern TLS = Pattern.compile("(?i)(^|[ ,])TLS($|[/ ,])");
  private static final String SWITCHING =
      "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: "
          + PROTOCOLS
          + "\r\n\r\n";
  private static final String DONE = "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n";

  private enum Step {
    WATCHING,
    ASKED,
    SWITCHING
  }

  private final Watchdog watchdog;
  private final Tls tls;
  private Step step = Step.WATCHING;

  TlsUpgrade(Watchdog watchdog, Tls tls) {
    this.watchdog = watchdog;
    this.tls = tls;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (step == Step.WATCHING && !isWanted(context, message)) {
      context.fireChannelRead(message);
      return;
    }
    ReferenceCountUtil.release(message);
    if (step == Step.WATCHING) {
      step = Step.ASKED;
    } else if (step == Step.ASKED && message instanceof LastHttpContent) {
      step = Step.SWITCHING;
      context.executor().execute(() -> switchOver(context)); // Once the decoder has returned.
    } else {
      watchdog.cut("it sent more before its upgrade to TLS was answered");
    }
  }

  private boolean isWanted(ChannelHandlerContext context, Object message) {
    return message instanceof HttpRequest request
        && request.method().equals(HttpMethod.OPTIONS)
        && request.decoderResult().isSuccess()
        && asksForTlsAlone(request.headers())
        && !watchdog.expectsMore()
        && !Tls.isOn(context.channel());
  }

  private static boolean asksForTlsAlone(HttpHeaders headers) {
    return headers.containsValue(CONNECTION, UPGRADE, true)
        && headers.getAll(UPGRADE).stream().anyMatch(offer -> TLS.matcher(offer).find())
        && headers.get(CONTENT_LENGTH, "0").equals("0")
        && !headers.contains(TRANSFER_ENCODING);
  }

  private void switchOver(ChannelHandlerContext context) {
    ChannelPipeline pipeline = context.pipeline();
    if (context.channel().isActive()) {
      // Not replace(), which hands the old decoder's unread bytes to the new one. They come here.
      pipeline.remove(NettyPipeline.HttpCodec);
    }
    if (!context.channel().isActive()) {
      return;
    }
    send(context, SWITCHING);
    pipeline.addBefore(
        NAME,
        NettyPipeline.HttpCodec,
        new HttpServerCodec(Limits.LINE_BYTES, Limits.HEADER_BYTES, Limits.CHUNK_BYTES));
    tls.start(context.channel(), () -> finish(pipeline));
    pipeline.remove(this);
    context.channel().read();
  }

  /** The OPTIONS request is still owed its answer, and libcups waits for it. */
  private void finish(ChannelPipeline pipeline) {
    watchdog.handshakeEnded();
    send(pipeline.context(NettyPipeline.HttpCodec), DONE);
  }

  private static void send(ChannelHandlerContext from, String head) {
    var unused = from.writeAndFlush(Unpooled.copiedBuffer(head, US_ASCII));
  }
}
