package dev.platen.drivers.convert;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Makes binary data safe for any channel to a PostScript printer. */
final class Ascii85 {
  private static final int LINE = 75;
  private static final int LONGEST_LINE = 170;

  /** The page counter tells data from code by the length of its lines, so none may be short. */
  private static final int LEAST_BYTES = 60;

  private Ascii85() {}

  /** Pads with zeros, so the data must mark its own end. */
  static void write(OutputStream out, byte[] data) throws IOException {
    ByteBuffer words =
        ByteBuffer.wrap(Arrays.copyOf(data, Math.max(LEAST_BYTES, (data.length + 3) & ~3)));
    byte[] text = new byte[words.capacity() / 4 * 5];
    for (int at = 0; at < text.length; at += 5) {
      long word = Integer.toUnsignedLong(words.getInt());
      for (int digit = 4; digit >= 0; digit--, word /= 85) {
        text[at + digit] = (byte) ('!' + word % 85);
      }
    }
    for (int at = 0; at < text.length; ) {
      // A line that started with a percent sign would look like a comment to a spooler.
      int end = at + LINE;
      while (end < text.length && text[end] == '%' && end - at < LONGEST_LINE) {
        end++;
      }
      end = end + LINE > text.length ? text.length : end;
      Encoder.print(out, text[at] == '%' ? " " : "");
      out.write(text, at, end - at);
      out.write('\n');
      at = end;
    }
    Encoder.print(out, "~>\n");
  }
}
