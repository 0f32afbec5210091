package dev.platen.spool.analysis;

import dev.platen.spool.analysis.scan.Bytes;
import dev.platen.spool.analysis.text.Encoding;
import dev.platen.spool.pages.DocumentFormat;
import java.nio.ByteBuffer;
import java.util.List;

/** Tells a document's language from its first bytes. */
final class Detector {
  /** A PDF's header may start anywhere in the first 1024 bytes. */
  private static final int PDF_REACH = 1024;

  /** How many bytes it looks at. */
  static final int WINDOW = PDF_REACH + 16;

  private static final String UTF8_MARK = "\357\273\277";

  /** A language, and the index at which it starts. */
  record Found(DocumentFormat format, int start) {}

  private record Signature(String bytes, DocumentFormat format) {}

  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature("%PDF-", DocumentFormat.PDF),
          new Signature("%!", DocumentFormat.POSTSCRIPT),
          new Signature("\001M%!", DocumentFormat.POSTSCRIPT), // Tagged binary protocol.
          new Signature(") HP-PCL XL", DocumentFormat.PCLXL),
          new Signature("( HP-PCL XL", DocumentFormat.PCLXL),
          new Signature("' HP-PCL XL", DocumentFormat.PCLXL),
          new Signature("UNIRAST\0", DocumentFormat.URF),
          new Signature("\377\330\377", DocumentFormat.JPEG),
          new Signature("\211PNG\r\n\032\n", DocumentFormat.PNG),
          new Signature("II*\0", DocumentFormat.TIFF),
          new Signature("MM\0*", DocumentFormat.TIFF),
          new Signature("II+\0", DocumentFormat.TIFF),
          new Signature("MM\0+", DocumentFormat.TIFF));

  private static final List<String> RASTER_SYNC_WORDS = List.of("RaS2", "2SaR", "RaS3", "3SaR");

  private Detector() {}

  /**
   * Looks at {@code head}: the document's first {@link #WINDOW} bytes, or all of a shorter one.
   *
   * @param entered the language that PJL named, or the empty string. A signature outweighs it.
   */
  static Found detect(ByteBuffer head, String entered) {
    int start = afterPadding(head);
    for (Signature signature : SIGNATURES) {
      if (Bytes.startsWith(head, start, signature.bytes())) {
        return new Found(signature.format(), start);
      }
    }
    if (isRaster(head, start)) {
      return new Found(DocumentFormat.PWG_RASTER, start);
    }
    if (entered.startsWith("PCL") && !entered.equals("PCLXL") && !entered.equals("PCLM")) {
      return new Found(DocumentFormat.PCL5, 0);
    }
    if (entered.equals("POSTSCRIPT")) {
      return new Found(DocumentFormat.POSTSCRIPT, 0);
    }
    return withoutSignature(head, start, entered.isEmpty() || entered.equals("AUTO"));
  }

  /** The first index past the bytes that senders put before a document and printers pass over. */
  static int afterPadding(ByteBuffer head) {
    int at = 0;
    while (at < head.limit()) {
      int next = head.get(at);
      if (Bytes.startsWith(head, at, UTF8_MARK)) {
        at += UTF8_MARK.length();
      } else if (next == 0 || next == 4 || next == ' ' || (next >= '\t' && next <= '\r')) {
        at++;
      } else {
        break;
      }
    }
    return at;
  }

  private static Found withoutSignature(ByteBuffer head, int start, boolean anyLanguage) {
    if (anyLanguage && isPcl(head, start)) {
      return new Found(DocumentFormat.PCL5, 0);
    }
    for (int at = start; at < Math.min(PDF_REACH, head.limit()); at++) {
      if (isPdfHeader(head, at)) {
        return new Found(DocumentFormat.PDF, at);
      }
    }
    if (start == head.limit()) {
      return new Found(DocumentFormat.TEXT, 0);
    }
    if (!anyLanguage) {
      return new Found(DocumentFormat.UNKNOWN, 0);
    }
    if (isZpl(head, start)) {
      return new Found(DocumentFormat.ZPL, 0);
    }
    if (hasPclAfterText(head, start)) {
      return new Found(DocumentFormat.PCL5, 0);
    }
    return new Found(Encoding.isText(head) ? DocumentFormat.TEXT : DocumentFormat.UNKNOWN, 0);
  }

  /** The sync word alone could open a text, but the header's first field is padded with zeros. */
  private static boolean isRaster(ByteBuffer head, int at) {
    return RASTER_SYNC_WORDS.stream().anyMatch(word -> Bytes.startsWith(head, at, word))
        && (head.limit() == at + 4 || Bytes.indexOf(head, at, head.limit(), 0) < head.limit());
  }

  /** A sentence that mentions the header is not one: the version must end its line. */
  private static boolean isPdfHeader(ByteBuffer head, int at) {
    if (!Bytes.startsWith(head, at, "%PDF-") || at + 9 >= head.limit()) {
      return false;
    }
    int after = head.get(head.get(at + 8) == ' ' ? at + 9 : at + 8);
    return Bytes.isDigit(head.get(at + 5)) && (after == '\r' || after == '\n' || after == '%');
  }

  /** A reset, or an escape sequence with a parameter. Epson's languages open with ESC @. */
  private static boolean isPcl(ByteBuffer head, int at) {
    return at + 1 < head.limit()
        && head.get(at) == Bytes.ESCAPE
        && "E&*()%9".indexOf(head.get(at + 1)) >= 0
        && !Bytes.startsWith(head, at, Bytes.UEL);
  }

  private static boolean hasPclAfterText(ByteBuffer head, int start) {
    int escape = Bytes.indexOf(head, start, head.limit(), Bytes.ESCAPE);
    return isPcl(head, escape)
        && Encoding.of(head) == Encoding.EIGHT_BIT
        && Encoding.isText(head.slice(0, escape));
  }

  /** A label format or a download, at the start of a line or after other commands. */
  private static boolean isZpl(ByteBuffer head, int start) {
    boolean commands = true;
    boolean lineStart = true;
    for (int at = start; at + 2 < head.limit(); at++) {
      int next = head.get(at);
      if (lineStart) {
        commands = next == '^' || next == '~' || isZebraPreamble(head, at);
      }
      lineStart = next == '\n' || next == '\r' || (lineStart && (next == ' ' || next == '\t'));
      if (commands && (isZplOpening(head, at) || (at == start && isZplDownload(head, at)))) {
        return true;
      }
    }
    return false;
  }

  /** Zebra's drivers and designer first restore the command characters, in one of these ways. */
  private static boolean isZebraPreamble(ByteBuffer head, int at) {
    return head.get(at) == 0x10
        || Bytes.startsWith(head, at, "CT~")
        || Bytes.startsWith(head, at, "${");
  }

  private static boolean isZplOpening(ByteBuffer head, int at) {
    return Bytes.startsWith(head, at, "^XA") || Bytes.startsWith(head, at, "^xa");
  }

  private static boolean isZplDownload(ByteBuffer head, int at) {
    return Bytes.startsWith(head, at, "~D") && "BEGSTUY".indexOf(head.get(at + 2)) >= 0;
  }
}
