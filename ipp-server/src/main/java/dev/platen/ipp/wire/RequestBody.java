package dev.platen.ipp.wire;

import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.model.Status;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.util.concurrent.EventExecutor;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/** An IPP request as it arrives: first its attributes, then its document, if anyone wants it. */
public final class RequestBody implements AutoCloseable {
  private static final int INFLATED_CHUNK = 64 << 10;

  private final AttributeScanner scanner = new AttributeScanner();
  private final Inbound inbound;
  private final Patience patience;

  /** Call on {@code loop}, on which {@code body} also signals. Its buffers are borrowed. */
  public RequestBody(Flux<ByteBuf> body, EventExecutor loop, Patience patience) {
    this.inbound = new Inbound(body, loop);
    this.patience = patience;
  }

  /** As much as is known, so that even a broken request gets a reply with its id. */
  public Header header() {
    return scanner.header();
  }

  /** Fails with {@link IppException} if they are malformed, too large or too slow. */
  public Mono<IppPacket> attributes() {
    return Mono.create(
        sink ->
            inbound.run(
                () -> {
                  inbound.expect(
                      Long.MAX_VALUE,
                      patience.attributes(),
                      tooSlow(
                          "The request's attributes took over %d seconds to arrive"
                              .formatted(patience.attributes().toSeconds())));
                  inbound.handTo(new AttributeReader(sink));
                }));
  }

  /** The uncompressed document, in borrowed buffers. It ends in an error unless it came whole. */
  public Flux<ByteBuf> document(Compression compression) {
    // IGNORE hands each buffer straight on. Any other strategy might queue one past its release.
    return Flux.create(
        sink -> inbound.run(() -> new DocumentReader(sink, compression).start()),
        FluxSink.OverflowStrategy.IGNORE);
  }

  /**
   * Skips what is left, since many clients cannot read a reply while they are still sending.
   *
   * @return whether the body was read to its end, so that the connection can be used again
   */
  public Mono<Boolean> skipRest() {
    Mono<Boolean> skipping =
        Mono.create(
            sink ->
                inbound.run(
                    () -> {
                      inbound.expect(1, Patience.SILENCE, tooSlow("The client fell silent"));
                      inbound.handTo(new Skipper(sink));
                    }));
    return Mono.defer(
        () ->
            inbound.ended()
                ? Mono.just(true)
                : skipping.timeout(patience.leftovers(), Mono.just(false)));
  }

  @Override
  public void close() {
    inbound.run(inbound::close);
  }

  private static IppException tooSlow(String cause) {
    return new IppException(
        Status.clientErrorTimeout, cause + "; check the network and print again.");
  }

  private final class AttributeReader implements Inbound.Reader {
    private final MonoSink<IppPacket> sink;

    AttributeReader(MonoSink<IppPacket> sink) {
      this.sink = sink;
    }

    @Override
    public boolean read(ByteBuf chunk, boolean last) {
      if (!scanner.reachesDocument(chunk) && !last) {
        return true;
      }
      IppPacket packet = scanner.packet();
      inbound.leave(this);
      sink.success(packet);
      return false;
    }

    @Override
    public void fail(Throwable failure) {
      sink.error(failure);
    }
  }

  private final class DocumentReader implements Inbound.Reader {
    private final FluxSink<ByteBuf> sink;
    private final @Nullable Decompressor decompressor;

    DocumentReader(FluxSink<ByteBuf> sink, Compression compression) {
      this.sink = sink;
      this.decompressor = compression == Compression.NONE ? null : new Decompressor(compression);
    }

    void start() {
      inbound.expect(
          Patience.LEAST_BYTES,
          patience.document(),
          tooSlow(
              "Less than 1 KB of the document came in %d seconds"
                  .formatted(patience.document().toSeconds())));
      inbound.handTo(this);
      sink.onRequest(more -> inbound.run(inbound::pump));
      sink.onDispose(() -> inbound.run(this::stop));
    }

    @Override
    public boolean read(ByteBuf chunk, boolean last) {
      boolean more = true;
      while (more) {
        if (sink.isCancelled() || sink.requestedFromDownstream() == 0) {
          return false;
        }
        more = decompressor == null ? passOn(chunk) : inflate(decompressor, chunk);
      }
      if (last) {
        if (decompressor != null) {
          decompressor.requireWhole();
        }
        inbound.leave(this);
        sink.complete();
      }
      return !last;
    }

    @Override
    public void fail(Throwable failure) {
      if (!sink.isCancelled()) {
        sink.error(failure);
      }
    }

    private boolean passOn(ByteBuf chunk) {
      if (chunk.isReadable()) {
        sink.next(chunk.readSlice(chunk.readableBytes()));
      }
      return false;
    }

    /** True if the same input may give more. */
    private boolean inflate(Decompressor source, ByteBuf chunk) {
      ByteBuf out = ByteBufAllocator.DEFAULT.directBuffer(INFLATED_CHUNK, INFLATED_CHUNK);
      try {
        source.inflate(chunk, out);
        boolean full = !out.isWritable();
        passOn(out);
        return full;
      } finally {
        out.release();
      }
    }

    private void stop() {
      inbound.leave(this);
      if (decompressor != null) {
        decompressor.free();
      }
    }
  }

  private final class Skipper implements Inbound.Reader {
    private final MonoSink<Boolean> sink;

    Skipper(MonoSink<Boolean> sink) {
      this.sink = sink;
    }

    @Override
    public boolean read(ByteBuf chunk, boolean last) {
      chunk.skipBytes(chunk.readableBytes());
      if (last) {
        inbound.leave(this);
        sink.success(true);
      }
      return !last;
    }

    @Override
    public void fail(Throwable failure) {
      sink.success(false);
    }
  }
}
