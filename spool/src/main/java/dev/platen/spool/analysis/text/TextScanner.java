package dev.platen.spool.analysis.text;

import dev.platen.spool.analysis.scan.Bytes;
import dev.platen.spool.analysis.scan.Pages;
import dev.platen.spool.analysis.scan.Scanner;
import dev.platen.spool.pages.UncountableException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Decodes plain text for its {@link Layout}. */
public final class TextScanner implements Scanner {
  private static final int LONGEST_TERMINAL_SEQUENCE = 32;

  private final Pages pages;
  private final Encoding encoding;
  private final Layout layout;
  private long bytes;
  private long strays;

  public TextScanner(Pages pages, Encoding encoding) {
    this(pages, encoding, null);
  }

  /** Also tells {@code typesetter} where each character falls. */
  public TextScanner(Pages pages, Encoding encoding, @Nullable Typesetter typesetter) {
    this.pages = pages;
    this.encoding = encoding;
    this.layout = new Layout(pages, typesetter);
  }

  @Override
  public boolean scan(ByteBuffer data, boolean last) {
    int limit = data.limit();
    int safe = last ? limit : limit - LONGEST_TERMINAL_SEQUENCE * encoding.unitBytes();
    int at = data.position();
    boolean ended = false;
    while (at < safe && !ended) {
      if (data.get(at) == Bytes.ESCAPE && endsAt(data, at)) {
        ended = true;
      } else {
        at = encoding == Encoding.EIGHT_BIT ? eightBit(data, at, limit) : wide(data, at, limit);
      }
    }
    bytes += at - data.position();
    data.position(at);
    return ended;
  }

  @Override
  public void finish() {
    if (Encoding.isBinary(strays, bytes / encoding.unitBytes())) {
      throw new UncountableException(
          "The document starts as text but goes on as binary data; save it as PDF and print that.");
    }
    layout.finish();
  }

  /** A printer obeys PCL wherever it starts, so what follows is left to that scanner. */
  private boolean endsAt(ByteBuffer data, int escape) {
    if (Bytes.startsWith(data, escape, Bytes.UEL)) {
      return true;
    }
    boolean pcl =
        encoding == Encoding.EIGHT_BIT
            && escape + 1 < data.limit()
            && "E&*%".indexOf(data.get(escape + 1)) >= 0;
    if (pcl) {
      pages.estimated();
    }
    return pcl;
  }

  private int eightBit(ByteBuffer data, int at, int limit) {
    int lead = Bytes.unsigned(data, at);
    if (lead >= 0x80) {
      return beyondAscii(data, at, limit);
    }
    if (lead < ' ') {
      return control(data, at, lead);
    }
    if (layout.setsType()) {
      layout.character(lead);
      return at + 1;
    }
    int end = Bytes.endOfAscii(data, at, limit);
    int inked = end;
    while (inked > at && data.get(inked - 1) == ' ') {
      inked--;
    }
    if (inked > at) {
      layout.print(inked - at);
    }
    layout.space(end - inked);
    return end;
  }

  private int beyondAscii(ByteBuffer data, int at, int limit) {
    int lead = Bytes.unsigned(data, at);
    int length = lead < 0xC2 || lead > 0xF4 ? 0 : Integer.numberOfLeadingZeros(~lead << 24);
    int codePoint = lead & (0x7F >> length);
    int read = 1;
    while (read < length && at + read < limit && (data.get(at + read) & 0xC0) == 0x80) {
      codePoint = codePoint << 6 | (data.get(at + read++) & 0x3F);
    }
    layout.character(read == length ? codePoint : lead);
    return at + (read == length ? length : 1);
  }

  private int wide(ByteBuffer data, int at, int limit) {
    if (at + encoding.unitBytes() > limit) {
      return limit;
    }
    int unit = encoding.unitAt(data, at);
    if (unit >= 0 && unit < ' ') {
      return control(data, at, unit);
    }
    // Each half of a surrogate pair takes one column, which makes the pair a wide character.
    layout.character(unit);
    return at + encoding.unitBytes();
  }

  private int control(ByteBuffer data, int at, int character) {
    if (character == Bytes.ESCAPE) {
      return afterTerminalSequence(data, at);
    }
    // Zeros pad the records and the ends of some files.
    strays += character != 0 && Encoding.isStray(character) ? 1 : 0;
    layout.character(character);
    return at + encoding.unitBytes();
  }

  /** Passes a terminal's {@code ESC [ … m} and the like, which logs are full of. */
  private int afterTerminalSequence(ByteBuffer data, int escape) {
    int step = encoding.unitBytes();
    int end = Math.min(data.limit(), escape + LONGEST_TERMINAL_SEQUENCE * step) - step;
    if (escape + step <= end && encoding.unitAt(data, escape + step) == '[') {
      int at = escape + 2 * step;
      while (at <= end && encoding.unitAt(data, at) >= '0' && encoding.unitAt(data, at) <= '?') {
        at += step;
      }
      if (at <= end && Character.isLetter(encoding.unitAt(data, at))) {
        return at + step;
      }
    }
    return escape + step;
  }
}
