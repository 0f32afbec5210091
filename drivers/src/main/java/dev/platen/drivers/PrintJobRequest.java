package dev.platen.drivers;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PrintOptions;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One wording of a Print-Job request, RFC 8011 §4.2.1. */
record PrintJobRequest(
    Parcel parcel, IppDialect dialect, String user, DocumentFormat format, PrintOptions options) {
  /** RFC 8011 §5.1.3. */
  private static final int MOST_NAME = 255;

  static PrintJobRequest of(Parcel parcel, IppDialect dialect) {
    String user = name(parcel.user(), "anonymous");
    return new PrintJobRequest(parcel, dialect, user, parcel.document().format(), parcel.options());
  }

  /**
   * All that comes before the document. There is no chunking and no Expect, since printers get both
   * wrong.
   */
  Piece head(URI printer) {
    byte[] ipp = encode(printer);
    String query = printer.getRawQuery() == null ? "" : "?" + printer.getRawQuery();
    byte[] http =
        String.join(
                "\r\n",
                "POST " + printer.getRawPath() + query + " HTTP/1." + (dialect.oldHttp() ? 0 : 1),
                "Host: " + printer.getRawAuthority(),
                "User-Agent: Platen",
                "Content-Type: application/ipp",
                "Content-Length: " + (ipp.length + parcel.bytes()),
                "Connection: close",
                "\r\n")
            .getBytes(US_ASCII);
    return new Piece.Bytes(ByteBuffer.allocate(http.length + ipp.length).put(http).put(ipp).flip());
  }

  /**
   * The next wording to try after a definite refusal, if any might help.
   *
   * @param usual the dialect to go back to when older ones turn out not to be the cure
   */
  Optional<PrintJobRequest> reworded(HttpReply refusal, IppDialect usual) {
    IppReply ipp = refusal.ipp();
    if (refusal.is(HttpResponseStatus.HTTP_VERSION_NOT_SUPPORTED) && !dialect.oldHttp()) {
      return Optional.of(in(dialect.overOldHttp()));
    }
    if (format != DocumentFormat.UNKNOWN
        && (ipp.is(Status.clientErrorDocumentFormatNotSupported)
            || ipp.lists(Types.documentFormat))) {
      return Optional.of(
          new PrintJobRequest(parcel, dialect, user, DocumentFormat.UNKNOWN, options));
    }
    // Printers should ignore an option that they lack, but many refuse the job for it.
    if (!ipp.accepted(options).equals(options)) {
      return Optional.of(new PrintJobRequest(parcel, dialect, user, format, ipp.accepted(options)));
    }
    boolean punctuated = !plainUser().equals(user);
    if (punctuated && ipp.lists(Types.requestingUserName)) {
      return Optional.of(withPlainUser());
    }
    boolean puzzled =
        refusal.is(HttpResponseStatus.BAD_REQUEST) || ipp.is(Status.clientErrorBadRequest);
    boolean tooNew =
        ipp.is(Status.serverErrorVersionNotSupported)
            || (ipp.isReadable() && ipp.version() < dialect.version());
    if ((puzzled || tooNew) && dialect.hasOlder()) {
      return Optional.of(in(dialect.older()));
    }
    if (punctuated && (puzzled || ipp.is(Status.clientErrorAttributesOrValuesNotSupported))) {
      return Optional.of(withPlainUser().in(usual));
    }
    return Optional.empty();
  }

  private PrintJobRequest in(IppDialect other) {
    return new PrintJobRequest(parcel, other, user, format, options);
  }

  private PrintJobRequest withPlainUser() {
    return new PrintJobRequest(parcel, dialect, plainUser(), format, options);
  }

  private String plainUser() {
    return name(Names.unaccented(user).replaceAll("[^A-Za-z0-9]", ""), "anonymous");
  }

  private byte[] encode(URI printer) {
    IppPacket.Builder packet =
        IppPacket.printJob(printer)
            .setVersionNumber(dialect.version())
            .putOperationAttributes(
                Types.requestingUserName.of(user),
                Types.jobName.of(name(parcel.jobName(), "Job " + parcel.jobId())),
                Types.documentFormat.of(format.mediaType()));
    List<Attribute<?>> template = jobTemplate();
    if (!template.isEmpty()) {
      packet.putJobAttributes(template);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (IppOutputStream out = new IppOutputStream(bytes)) {
      out.write(packet.build());
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  private List<Attribute<?>> jobTemplate() {
    List<Attribute<?>> attributes = new ArrayList<>();
    if (options.copies() > 1) {
      attributes.add(Types.copies.of(options.copies()));
    }
    if (options.sides() != null) {
      attributes.add(Types.sides.of(options.sides().keyword()));
    }
    if (options.grayscale()) {
      attributes.add(Types.printColorMode.of("monochrome"));
    }
    if (options.media() != null) {
      attributes.add(Types.media.of(options.media().pwgName()));
    }
    return attributes;
  }

  private static String name(String text, String otherwise) {
    String name = Names.cut(Names.oneLine(text), MOST_NAME);
    return name.isEmpty() ? otherwise : name;
  }
}
