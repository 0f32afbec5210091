package dev.platen.drivers.sending;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.text.Normalizer;

/** Fits other people's text into places that take only some text. */
public final class Names {
  /** IPP's limit for the shortest of its texts, such as printer-make-and-model. */
  private static final int MOST_TEXT = 127;

  private Names() {}

  /** The longest start of {@code text} that is whole characters within so many bytes of UTF-8. */
  public static String cut(String text, int mostBytes) {
    ByteBuffer bytes = ByteBuffer.allocate(mostBytes);
    UTF_8
        .newEncoder()
        .onMalformedInput(CodingErrorAction.REPLACE)
        .encode(CharBuffer.wrap(text), bytes, true);
    return UTF_8.decode(bytes.flip()).toString();
  }

  public static String unaccented(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
  }

  /** A printer's own words, fit to store and to show. */
  public static String shortLine(String text) {
    return cut(oneLine(text), MOST_TEXT);
  }

  public static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip();
  }
}
