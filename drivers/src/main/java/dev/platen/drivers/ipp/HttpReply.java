package dev.platen.drivers.ipp;

import com.hp.jipp.model.Status;
import dev.platen.drivers.wire.Listener;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseDecoder;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpStatusClass;
import io.netty.handler.codec.http.LastHttpContent;
import org.jspecify.annotations.Nullable;

/** A printer's final HTTP reply, gathered as it arrives. Interim replies are skipped. */
final class HttpReply implements Listener {
  private static final int MOST_HEADER_BYTES = 32 * 1024;

  private final IppReply ipp = new IppReply();

  /** Made at the first byte, on the event loop. */
  private @Nullable EmbeddedChannel decoder;

  private int status;
  private boolean over;

  /** The final status code, or 0 if none could be read. */
  int status() {
    return status;
  }

  boolean is(HttpResponseStatus other) {
    return status == other.code();
  }

  /** Whether the printer could not make sense of the request. */
  boolean isPuzzled() {
    return is(HttpResponseStatus.BAD_REQUEST) || ipp.is(Status.clientErrorBadRequest);
  }

  IppReply ipp() {
    return ipp;
  }

  @Override
  public void hear(ByteBuf bytes) {
    if (over) {
      return;
    }
    if (decoder == null) {
      HttpDecoderConfig lenient =
          new HttpDecoderConfig()
              .setMaxHeaderSize(MOST_HEADER_BYTES)
              .setValidateHeaders(false)
              .setAllowDuplicateContentLengths(true)
              .setStrictLineParsing(false);
      decoder = new EmbeddedChannel(new HttpResponseDecoder(lenient), new Parts());
    }
    decoder.writeInbound(bytes.retain());
  }

  @Override
  public void end() {
    if (decoder != null) {
      decoder.finishAndReleaseAll();
      decoder = null;
    }
    over |= status != 0;
  }

  @Override
  public boolean awaitsAnswer() {
    return true;
  }

  @Override
  public boolean answered() {
    return over;
  }

  @Override
  public boolean refused() {
    return over && !ipp.isSuccess();
  }

  private final class Parts extends SimpleChannelInboundHandler<HttpObject> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
      if (over || part.decoderResult().isFailure()) {
        over = true;
        return;
      }
      if (part instanceof HttpResponse head
          && head.status().codeClass() != HttpStatusClass.INFORMATIONAL) {
        status = head.status().code();
        over = !is(HttpResponseStatus.OK);
      }
      if (part instanceof HttpContent content && is(HttpResponseStatus.OK)) {
        ipp.read(content.content());
        // Some printers give no length and do not close, so IPP's own end counts too.
        over = part instanceof LastHttpContent || ipp.isComplete();
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable unreadable) {
      over = true;
    }
  }
}
