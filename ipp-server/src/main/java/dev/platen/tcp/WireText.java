package dev.platen.tcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.platen.spool.site.Text;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.regex.Pattern;

/** Text in protocols that name no character set. */
public final class WireText {
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
  private static final int LINE_BYTES = 1024;

  private WireText() {}

  /**
   * Reads UTF-8 if it is that, and else Windows-1252. Senders cut long names by bytes, so UTF-8 may
   * end in mid-character; but one last high byte after plain ASCII is the é of a legacy José.
   *
   * @param octets one character for each byte, as ISO 8859-1 reads them
   */
  public static String decode(String octets) {
    byte[] bytes = octets.getBytes(ISO_8859_1);
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean malformed = UTF_8.newDecoder().decode(rest, text, false).isError();
    boolean legacyEnding = rest.remaining() == 1 && text.position() == rest.position();
    return malformed || legacyEnding ? new String(bytes, LEGACY) : text.flip().toString();
  }

  /** One bounded line that cannot steer a terminal or turn its writing around. */
  public static String harmless(String text) {
    return Text.line(INVISIBLE.matcher(text).replaceAll(""), LINE_BYTES);
  }
}
