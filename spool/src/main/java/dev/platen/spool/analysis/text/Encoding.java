package dev.platen.spool.analysis.text;

import dev.platen.spool.analysis.scan.Bytes;
import java.nio.ByteBuffer;

/** How a text's characters are stored, as far as laying them out needs to know. */
public enum Encoding {
  /** UTF-8, where each byte that is not valid UTF-8 is one character of some code page. */
  EIGHT_BIT(1, false),
  UTF_16LE(2, false),
  UTF_16BE(2, true),
  UTF_32LE(4, false),
  UTF_32BE(4, true);

  /** A text may have a stray control character or two, and one more in this many. */
  private static final int CHARACTERS_PER_STRAY = 50;

  private final int unitBytes;
  private final boolean bigEndian;

  Encoding(int unitBytes, boolean bigEndian) {
    this.unitBytes = unitBytes;
    this.bigEndian = bigEndian;
  }

  /** Goes by a byte-order mark, or else by where the zeros are in a document's first bytes. */
  public static Encoding of(ByteBuffer head) {
    if (Bytes.startsWith(head, 0, "\377\376\0\0")) {
      return UTF_32LE;
    } else if (Bytes.startsWith(head, 0, "\0\0\376\377")) {
      return UTF_32BE;
    } else if (Bytes.startsWith(head, 0, "\377\376")) {
      return UTF_16LE;
    } else if (Bytes.startsWith(head, 0, "\376\377")) {
      return UTF_16BE;
    }
    int first = 0;
    int second = 0;
    for (int at = 0; at + 1 < head.limit(); at += 2) {
      first += head.get(at) == 0 ? 1 : 0;
      second += head.get(at + 1) == 0 ? 1 : 0;
    }
    // In any alphabet the spaces and line ends give UTF-16 a zero in every few characters.
    int enough = Math.max(2, head.limit() / 2 / 16);
    if (second >= enough && first <= second / 8) {
      return UTF_16LE;
    }
    return first >= enough && second <= first / 8 ? UTF_16BE : EIGHT_BIT;
  }

  /** Whether a document's first bytes read as text. */
  public static boolean isText(ByteBuffer head) {
    if (Bytes.startsWith(head, 0, "\033@")) {
      return false; // The reset of Epson's languages, whose other commands look like text.
    }
    Encoding encoding = of(head);
    int end = head.limit();
    while (encoding == EIGHT_BIT && end > 0 && head.get(end - 1) == 0) {
      end--;
    }
    int strays = 0;
    for (int at = 0; at + encoding.unitBytes <= end; at += encoding.unitBytes) {
      strays += isStray(encoding.unitAt(head, at)) ? 1 : 0;
    }
    return !isBinary(strays, end / encoding.unitBytes);
  }

  /** A control character that has no use in a text file, a terminal's log or a report. */
  static boolean isStray(int character) {
    return character >= 0
        && character < ' '
        && (character < 7 || character > 15)
        && character != 4
        && character != 0x1A
        && character != Bytes.ESCAPE;
  }

  static boolean isBinary(long strays, long characters) {
    return strays > Math.min(2, characters / 8) + characters / CHARACTERS_PER_STRAY;
  }

  int unitBytes() {
    return unitBytes;
  }

  int unitAt(ByteBuffer data, int at) {
    int unit = 0;
    for (int i = 0; i < unitBytes; i++) {
      unit = unit << 8 | Bytes.unsigned(data, bigEndian ? at + i : at + unitBytes - 1 - i);
    }
    return unit;
  }
}
