package dev.platen.ipp.wire;

import static dev.platen.ipp.wire.Values.one;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.DelimiterTag;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import dev.platen.spool.site.Text;
import io.netty.handler.codec.http.HttpHeaderNames;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerResponse;

/** The answer to a request. Its groups are encoded already, and a long run of them is streamed. */
public final class Reply {
  private static final int MESSAGE_BYTES = 255;
  private static final int GROUPS_TO_A_CHUNK = 500;
  private static final byte[] END = {0x03};

  private final Status status;
  private final List<Attribute<?>> operation;
  private final List<Attribute<?>> unsupported;
  private final Flux<byte[]> groups;

  private Reply(
      Status status,
      List<Attribute<?>> operation,
      List<Attribute<?>> unsupported,
      Flux<byte[]> groups) {
    this.status = status;
    this.operation = operation;
    this.unsupported = unsupported;
    this.groups = groups;
  }

  public static Reply ok() {
    return new Reply(Status.successfulOk, List.of(), List.of(), Flux.empty());
  }

  /** A message too long for status-message is given whole in detailed-status-message. */
  public static Reply of(Status status, String message) {
    String brief = Text.line(message, MESSAGE_BYTES);
    Reply reply =
        new Reply(
            status, List.of(one("status-message", Values.text(brief))), List.of(), Flux.empty());
    return brief.equals(message)
        ? reply
        : reply.operationAttribute(
            one("detailed-status-message", Values.text(Text.line(message, 1023))));
  }

  public Reply operationAttribute(Attribute<?> attribute) {
    List<Attribute<?>> all = new ArrayList<>(operation);
    all.add(attribute);
    return new Reply(status, all, unsupported, groups);
  }

  /** Reports what was ignored or refused. A plain success becomes one that says so. */
  public Reply unsupported(List<Attribute<?>> attributes) {
    Reply reported = new Reply(status, operation, attributes, groups);
    return attributes.isEmpty()
        ? reported
        : reported.qualified(Status.successfulOkIgnoredOrSubstitutedAttributes);
  }

  /** Makes a plain success a more telling one. Any other status stays. */
  public Reply qualified(Status success) {
    return status.equals(Status.successfulOk)
        ? new Reply(success, operation, unsupported, groups)
        : this;
  }

  public Status status() {
    return status;
  }

  public Reply group(DelimiterTag tag, List<Attribute<?>> attributes) {
    return group(Values.encode(tag, attributes));
  }

  public Reply group(byte[] encoded) {
    return groups(Flux.just(encoded));
  }

  /** Adds encoded groups. They are subscribed to when the reply is sent. */
  public Reply groups(Flux<byte[]> more) {
    return new Reply(status, operation, unsupported, groups.concatWith(more));
  }

  /** An error among the first groups comes before anything is sent, so another reply can follow. */
  public Mono<Void> send(Header request, HttpServerResponse response) {
    response.header(HttpHeaderNames.CONTENT_TYPE, "application/ipp");
    return groups
        .startWith(head(request))
        .concatWithValues(END)
        .buffer(GROUPS_TO_A_CHUNK)
        .switchOnFirst(
            (first, chunks) -> {
              List<byte[]> pieces = first.get();
              if (pieces == null) {
                return chunks.then();
              }
              return pieces.size() < GROUPS_TO_A_CHUNK
                  ? response.sendByteArray(Mono.just(join(pieces)))
                  : response.sendByteArray(chunks.map(Reply::join).limitRate(2));
            })
        .then();
  }

  private byte[] head(Header request) {
    List<Attribute<?>> first = new ArrayList<>();
    first.add(one("attributes-charset", Values.tagged(Tag.charset, "utf-8")));
    first.add(one("attributes-natural-language", Values.tagged(Tag.naturalLanguage, "en")));
    first.addAll(operation);
    byte[] header =
        ByteBuffer.allocate(Header.BYTES)
            .putShort((short) request.replyVersion())
            .putShort((short) status.getCode())
            .putInt(request.requestId())
            .array();
    return join(
        List.of(
            header,
            Values.encode(Tag.operationAttributes, first),
            unsupported.isEmpty()
                ? new byte[0]
                : Values.encode(Tag.unsupportedAttributes, unsupported)));
  }

  private static byte[] join(List<byte[]> pieces) {
    ByteArrayOutputStream all =
        new ByteArrayOutputStream(pieces.stream().mapToInt(piece -> piece.length).sum());
    pieces.forEach(all::writeBytes);
    return all.toByteArray();
  }
}
