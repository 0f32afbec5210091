package dev.platen.drivers.ipp;

import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import dev.platen.drivers.sending.Names;
import dev.platen.drivers.wire.Piece;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.pages.DocumentFormat;
import java.net.URI;
import java.util.Optional;

/** One wording of a Print-Job request, RFC 8011 §4.2.1. */
record PrintJobRequest(
    Parcel parcel, IppDialect dialect, String user, DocumentFormat format, JobTemplate template) {
  /** RFC 8011 §5.1.3. */
  private static final int MOST_NAME = 255;

  static PrintJobRequest of(Parcel parcel, IppDialect dialect, JobTemplate template) {
    return new PrintJobRequest(parcel, dialect, user(parcel), parcel.document().format(), template);
  }

  static String user(Parcel parcel) {
    return name(parcel.user(), "anonymous");
  }

  /** For printers that refuse legal punctuation. */
  static String plainUser(Parcel parcel) {
    return name(Names.unaccented(parcel.user()).replaceAll("[^A-Za-z0-9]", ""), "anonymous");
  }

  /** All that comes before the document. */
  Piece head(URI printer) {
    IppPacket.Builder packet =
        IppPacket.printJob(printer)
            .putOperationAttributes(
                Types.requestingUserName.of(user),
                Types.jobName.of(name(parcel.jobName(), "Job " + parcel.jobId())),
                Types.documentFormat.of(format.mediaType()));
    if (!template.attributes().isEmpty()) {
      packet.putJobAttributes(template.attributes());
    }
    return dialect.post(printer, packet, parcel.bytes());
  }

  /**
   * The next wording to try after a definite refusal, if any might help.
   *
   * @param usual the dialect to go back to when older ones turn out not to be the cure
   */
  Optional<PrintJobRequest> reworded(HttpReply refusal, IppDialect usual) {
    IppReply ipp = refusal.ipp();
    Optional<IppDialect> transport = dialect.transportFor(refusal);
    if (transport.isPresent()) {
      return transport.map(this::in);
    }
    if (template.priceDependsOnAnyOf(ipp)) {
      return Optional.empty();
    }
    if (format != DocumentFormat.UNKNOWN
        && (ipp.is(Status.clientErrorDocumentFormatNotSupported)
            || ipp.lists(Types.documentFormat))) {
      return Optional.of(
          new PrintJobRequest(parcel, dialect, user, DocumentFormat.UNKNOWN, template));
    }
    // Printers should ignore an option that they lack, but many refuse the job for it.
    if (!template.without(ipp::lists).equals(template)) {
      return Optional.of(with(template.without(ipp::lists)));
    }
    boolean punctuated = !plainUser(parcel).equals(user);
    if (punctuated && ipp.lists(Types.requestingUserName)) {
      return Optional.of(withPlainUser());
    }
    Optional<IppDialect> older = dialect.olderFor(refusal);
    if (older.isPresent()) {
      return older.map(this::in);
    }
    if (!refusal.isPuzzled() && !ipp.is(Status.clientErrorAttributesOrValuesNotSupported)) {
      return Optional.empty();
    }
    // Old printers cannot even read a collection.
    JobTemplate flat = template.without(Types.mediaCol::equals);
    if (punctuated || !flat.equals(template)) {
      return Optional.of(
          (punctuated ? withPlainUser() : with(flat)).in(dialect.inVersionOf(usual)));
    }
    return Optional.empty();
  }

  private PrintJobRequest in(IppDialect other) {
    return new PrintJobRequest(parcel, other, user, format, template);
  }

  private PrintJobRequest with(JobTemplate other) {
    return new PrintJobRequest(parcel, dialect, user, format, other);
  }

  private PrintJobRequest withPlainUser() {
    return new PrintJobRequest(parcel, dialect, plainUser(parcel), format, template);
  }

  private static String name(String text, String otherwise) {
    String name = Names.cut(Names.oneLine(text), MOST_NAME);
    return name.isEmpty() ? otherwise : name;
  }
}
