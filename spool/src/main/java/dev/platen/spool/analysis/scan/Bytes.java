package dev.platen.spool.analysis.scan;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Searches little-endian buffers, eight bytes at a time where it pays. Moves no position. */
public final class Bytes {
  public static final int ESCAPE = 0x1B;

  /** The Universal Exit Language command, which ends any language and returns to PJL. */
  public static final String UEL = "\033%-12345X";

  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private Bytes() {}

  public static int unsigned(ByteBuffer data, int at) {
    return data.get(at) & 0xFF;
  }

  /** Whether all of {@code text}, one byte to a character, is at {@code at}. */
  public static boolean startsWith(ByteBuffer data, int at, String text) {
    return data.limit() - at >= text.length() && matching(data, at, text) == text.length();
  }

  /** Whether the buffer ends part of the way through what may be {@code text}. */
  public static boolean endsWithin(ByteBuffer data, int at, String text) {
    int left = data.limit() - at;
    return left < text.length() && matching(data, at, text) == left;
  }

  /** Where {@code value} first is in the range, or {@code to}. */
  public static int indexOf(ByteBuffer data, int from, int to, int value) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long found = equalTo(data.getLong(at), value);
      if (found != 0) {
        return at + first(found);
      }
    }
    while (at < to && unsigned(data, at) != value) {
      at++;
    }
    return at;
  }

  /** Where the first byte less than {@code bound}, at most 128, is in the range, or {@code to}. */
  public static int indexOfBelow(ByteBuffer data, int from, int to, int bound) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long found = below(data.getLong(at), bound);
      if (found != 0) {
        return at + first(found);
      }
    }
    while (at < to && unsigned(data, at) >= bound) {
      at++;
    }
    return at;
  }

  /** Where the first byte that is not printable ASCII is in the range, or {@code to}. */
  public static int endOfAscii(ByteBuffer data, int from, int to) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = data.getLong(at);
      long found = below(word, ' ') | (word & HIGH_BITS);
      if (found != 0) {
        return at + first(found);
      }
    }
    while (at < to && data.get(at) >= ' ') {
      at++;
    }
    return at;
  }

  /** Where the first exit is, or where one may start unless this is the last data, or the limit. */
  public static int indexOfExit(ByteBuffer data, int from, boolean last) {
    int limit = data.limit();
    int at = indexOf(data, from, limit, ESCAPE);
    while (at < limit && !startsWith(data, at, UEL) && (last || !endsWithin(data, at, UEL))) {
      at = indexOf(data, at + 1, limit, ESCAPE);
    }
    return at;
  }

  /** Where the first of either value or an escape is in the range, or {@code to}. */
  public static int indexOfEitherOrEscape(ByteBuffer data, int from, int to, int one, int other) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = data.getLong(at);
      long found = equalTo(word, one) | equalTo(word, other) | equalTo(word, ESCAPE);
      if (found != 0) {
        return at + first(found);
      }
    }
    for (; at < to; at++) {
      int next = unsigned(data, at);
      if (next == one || next == other || next == ESCAPE) {
        break;
      }
    }
    return at;
  }

  /** Where the first byte outside ASCII85's alphabet, ! to z, is in the range, or {@code to}. */
  public static int endOfAscii85(ByteBuffer data, int from, int to) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = data.getLong(at);
      long found = below(word, '!') | (((word + ONES * (0x7F - 'z')) | word) & HIGH_BITS);
      if (found != 0) {
        return at + first(found);
      }
    }
    while (at < to && data.get(at) >= '!' && data.get(at) <= 'z') {
      at++;
    }
    return at;
  }

  /** The range as a string, one character to a byte. */
  public static String text(ByteBuffer data, int from, int to) {
    byte[] bytes = new byte[to - from];
    data.get(from, bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  public static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  private static long equalTo(long word, int value) {
    return below(word ^ (ONES * value), 1);
  }

  /** Flags bytes by their top bit. A borrow can flag wrongly, but only after the first true one. */
  private static long below(long word, int bound) {
    return (word - ONES * bound) & ~word & HIGH_BITS;
  }

  private static int first(long flags) {
    return Long.numberOfTrailingZeros(flags) >>> 3;
  }

  private static int matching(ByteBuffer data, int at, String text) {
    int most = Math.min(text.length(), data.limit() - at);
    int count = 0;
    while (count < most && unsigned(data, at + count) == text.charAt(count)) {
      count++;
    }
    return count;
  }
}
