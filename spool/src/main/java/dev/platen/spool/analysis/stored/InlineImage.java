package dev.platen.spool.analysis.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdfparser.PDFStreamParser;

/** Reads an image that is written into a content stream (ISO 32000-1 §8.9.7). */
final class InlineImage {
  private static final int MOST_HEADER_BYTES = 16 * 1024;
  private static final int MOST_DATA_BYTES = 8 * Budget.MEGABYTE;
  private static final int LOOK_AHEAD = 10;
  private static final Map<COSName, COSName> FULL_KEYS =
      Map.of(
          COSName.BPC,
          COSName.BITS_PER_COMPONENT,
          COSName.CS,
          COSName.COLORSPACE,
          COSName.D,
          COSName.DECODE,
          COSName.DP,
          COSName.DECODE_PARMS,
          COSName.F,
          COSName.FILTER,
          COSName.H,
          COSName.HEIGHT,
          COSName.IM,
          COSName.IMAGE_MASK,
          COSName.W,
          COSName.WIDTH);

  private InlineImage() {}

  /** Reads from after BI to after EI. */
  static PdfStream read(ContentBytes in, COSDictionary names, Resources resources)
      throws IOException {
    COSDictionary header = spelledOut(readHeader(in));
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    long known = knownLength(header, names, resources);
    List<String> filters = PdfFilters.of(header);
    // "EI" between line ends is good ASCII85 too, but that always ends with "~>".
    boolean mayEnd = filters.isEmpty() || !filters.get(0).contains("85");
    while (in.peek() >= 0 && !(mayEnd && data.size() >= known && isAtEnd(in, known > 0))) {
      OverLimit.check(data.size(), MOST_DATA_BYTES, "bytes in an inline image");
      mayEnd |= in.peek() == '~';
      data.write(in.read());
    }
    in.read();
    in.read();
    return of(header, data.toByteArray(), resources);
  }

  static PdfStream of(COSDictionary header, byte[] data, Resources resources) throws IOException {
    Budget budget = resources.budget();
    Source source = Source.over(new RandomAccessReadBuffer(data), budget::checkTime);
    return new PdfStream(spelledOut(header), source, 0, data.length, resources.objects(), budget);
  }

  private static COSDictionary spelledOut(COSDictionary header) {
    COSDictionary full = new COSDictionary();
    header.forEach((key, value) -> full.setItem(FULL_KEYS.getOrDefault(key, key), value));
    return full;
  }

  private static COSDictionary readHeader(ContentBytes in) throws IOException {
    StringBuilder header = new StringBuilder("<<");
    while (!(in.peek() == 'I' && in.peek(1) == 'D' && ContentLexer.isSpace(in.peek(2)))) {
      OverLimit.check(header.length(), MOST_HEADER_BYTES, "bytes in an inline image's header");
      header.append((char) (in.read() & 0xFF));
    }
    for (int i = 0; i < "ID ".length(); i++) {
      in.read();
    }
    byte[] bytes = header.append(" >>").toString().getBytes(ISO_8859_1);
    return new PDFStreamParser(bytes).parseNextToken() instanceof COSDictionary parsed
        ? parsed
        : new COSDictionary();
  }

  private static long knownLength(COSDictionary header, COSDictionary names, Resources resources)
      throws IOException {
    if (header.containsKey(COSName.FILTER)) {
      return 0;
    }
    COSBase space = header.getItem(COSName.COLORSPACE);
    long bits =
        (long) header.getInt(COSName.BITS_PER_COMPONENT, 1)
            * (space == null ? 1 : resources.spaces().of(space, names).components());
    return (header.getInt(COSName.WIDTH, 0) * bits + 7) / 8 * header.getInt(COSName.HEIGHT, 0);
  }

  /** Compressed data may contain "EI" by chance; what follows the real one is text. */
  private static boolean isAtEnd(ContentBytes in, boolean due) throws IOException {
    if (in.peek() != 'E' || in.peek(1) != 'I' || !ContentLexer.isSpace(Math.max(0, in.peek(2)))) {
      return false;
    }
    for (int i = 3; !due && i < LOOK_AHEAD && in.peek(i) >= 0 && in.peek(i) != '('; i++) {
      if (in.peek(i) > '~' || (in.peek(i) < ' ' && !ContentLexer.isSpace(in.peek(i)))) {
        return false;
      }
    }
    return true;
  }
}
