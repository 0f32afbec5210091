package dev.platen.ipp;

import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.Compression;
import dev.platen.spool.pages.DocumentFormat;
import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import java.util.Set;
import reactor.core.publisher.Flux;

/**
 * A request's document. Its format is found from the bytes; the client's word only has to be
 * plausible.
 */
final class DocumentData {
  /** Other names that clients use for formats that we know, or for "as it is". */
  private static final Set<String> ALIASES =
      Set.of(
          "application/vnd.cups-raw",
          "application/vnd.cups-pdf",
          "application/vnd.cups-postscript",
          "application/pcl",
          "image/jpg");

  private DocumentData() {}

  /** Refuses a format or compression that we do not take, before anything is read. */
  static Flux<ByteBuf> of(IppRequest request) {
    return request.body().document(check(request));
  }

  /** The same refusals, for a request that brings no document. */
  static Compression check(IppRequest request) {
    requireKnownFormat(request);
    return Compression.ofKeyword(request.operation().string("compression").orElse("none"))
        .orElseThrow(
            () ->
                request
                    .operation()
                    .refuse(
                        Status.clientErrorCompressionNotSupported,
                        "compression",
                        "Use gzip, deflate or no compression."));
  }

  private static void requireKnownFormat(IppRequest request) {
    String type =
        request
            .operation()
            .string("document-format")
            .orElse(DocumentFormat.UNKNOWN.mediaType())
            .split(";", 2)[0]
            .strip();
    if (!ALIASES.contains(type)
        && Arrays.stream(DocumentFormat.values())
            .noneMatch(format -> format.mediaType().equalsIgnoreCase(type))) {
      throw request
          .operation()
          .refuse(
              Status.clientErrorDocumentFormatNotSupported,
              "document-format",
              "This queue does not take %s; save the document as PDF and print that."
                  .formatted(type));
    }
  }
}
