package dev.platen.drivers.ipp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.model.Status;
import dev.platen.drivers.wire.Piece;
import dev.platen.spool.device.Quirks;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * The protocols that a printer is spoken to in.
 *
 * @param version as on the wire: 0x0101 is IPP 1.1
 * @param oldest the version below which it does not step down
 */
record IppDialect(int version, int oldest, boolean oldHttp, boolean encrypted) {
  private static final int V1_0 = 0x0100;
  private static final int V1_1 = 0x0101;
  private static final int V2_0 = 0x0200;

  /** What a printer is first spoken to in. */
  static IppDialect first(Quirks quirks, boolean encrypted) {
    if (quirks.ippVersion() == null) {
      return new IppDialect(V2_0, V1_0, false, encrypted);
    }
    int only =
        switch (quirks.ippVersion()) {
          case V1_0 -> V1_0;
          case V1_1 -> V1_1;
          case V2_0 -> V2_0;
        };
    return new IppDialect(only, only, false, encrypted);
  }

  /** The way of carrying IPP that a refusal asks for, if it is a new one. */
  Optional<IppDialect> transportFor(HttpReply refusal) {
    if (refusal.is(HttpResponseStatus.HTTP_VERSION_NOT_SUPPORTED) && !oldHttp) {
      return Optional.of(new IppDialect(version, oldest, true, encrypted));
    }
    // ipps shares its port with ipp (RFC 7472 §4.2), so TLS can begin at once.
    if (refusal.is(HttpResponseStatus.UPGRADE_REQUIRED) && !encrypted) {
      return Optional.of(new IppDialect(version, oldest, oldHttp, true));
    }
    return Optional.empty();
  }

  /** The next older version, if the refusal may be about this one. */
  Optional<IppDialect> olderFor(HttpReply refusal) {
    IppReply ipp = refusal.ipp();
    boolean tooNew =
        ipp.is(Status.serverErrorVersionNotSupported)
            || (ipp.isReadable() && ipp.version() < version);
    return (tooNew || refusal.isPuzzled()) && version > oldest
        ? Optional.of(older())
        : Optional.empty();
  }

  IppDialect noNewerThan(int other) {
    return other < version && version > oldest ? older().noNewerThan(other) : this;
  }

  IppDialect inVersionOf(IppDialect other) {
    return new IppDialect(other.version, oldest, oldHttp, encrypted);
  }

  /** What meets the needs of both. */
  IppDialect and(IppDialect other) {
    return new IppDialect(
        Math.min(version, other.version),
        oldest,
        oldHttp || other.oldHttp,
        encrypted || other.encrypted);
  }

  /** A request up to its document. There is no chunking and no Expect: printers get both wrong. */
  Piece post(URI printer, IppPacket.Builder packet, long documentBytes) {
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    try (IppOutputStream out = new IppOutputStream(encoded)) {
      out.write(packet.setVersionNumber(version).build());
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    byte[] ipp = encoded.toByteArray();
    String query = printer.getRawQuery() == null ? "" : "?" + printer.getRawQuery();
    byte[] http =
        String.join(
                "\r\n",
                "POST " + printer.getRawPath() + query + " HTTP/1." + (oldHttp ? 0 : 1),
                "Host: " + printer.getRawAuthority(),
                "User-Agent: Platen",
                "Content-Type: application/ipp",
                "Content-Length: " + (ipp.length + documentBytes),
                "Connection: close",
                "\r\n")
            .getBytes(US_ASCII);
    return new Piece.Bytes(ByteBuffer.allocate(http.length + ipp.length).put(http).put(ipp).flip());
  }

  private IppDialect older() {
    return new IppDialect(version > V1_1 ? V1_1 : V1_0, oldest, oldHttp, encrypted);
  }
}
