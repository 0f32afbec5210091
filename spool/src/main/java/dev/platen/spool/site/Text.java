package dev.platen.spool.site;

/** Makes what people and devices send fit to store, log and send on. */
public final class Text {
  /** IPP's limit for a name, RFC 8011 §5.1.3. */
  private static final int NAME_BYTES = 255;

  private Text() {}

  /** One line of at most 255 bytes in UTF-8. */
  public static String line(String text) {
    return line(text, NAME_BYTES);
  }

  /** Turns control characters into spaces, trims, and cuts at a character's end. */
  public static String line(String text, int mostBytes) {
    StringBuilder line = new StringBuilder();
    int bytes = 0;
    for (int point : text.strip().codePoints().limit(mostBytes).toArray()) {
      int type = Character.getType(point);
      boolean breaks =
          type == Character.CONTROL
              || type == Character.SURROGATE
              || type == Character.LINE_SEPARATOR
              || type == Character.PARAGRAPH_SEPARATOR;
      int kept = breaks ? ' ' : point;
      bytes += kept < 0x80 ? 1 : kept < 0x800 ? 2 : kept < 0x10000 ? 3 : 4;
      if (bytes > mostBytes) {
        break;
      }
      line.appendCodePoint(kept);
    }
    return line.toString().strip();
  }
}
