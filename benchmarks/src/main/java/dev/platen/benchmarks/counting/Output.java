package dev.platen.benchmarks.counting;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** A document being written, in text and bytes. */
final class Output extends ByteArrayOutputStream {
  void text(String text) {
    writeBytes(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among the dependencies.
  void format(String format, Object... values) {
    text(String.format(Locale.ROOT, format, values));
  }

  void bytes(int... values) {
    for (int value : values) {
      write(value);
    }
  }
}
