package dev.platen.spool.analysis.scan;

import java.nio.ByteBuffer;

/** Where grey ends and colour begins, for a pixel and for a page. */
public final class Chroma {
  /** A pixel is coloured when its channels are further apart than this, out of 255. */
  private static final int GREY_SPREAD = 48;

  /** A page is colour from this much coloured area: 20 pixels at 72 dpi. */
  public static final int LEAST_SQUARE_POINTS = 20;

  // Of each byte's difference from the next, these keep the ones that lie inside a pixel.
  private static final long FIRST_WORD = 0xFFFF00FFFF00FFFFL;
  private static final long SECOND_WORD = 0xFF00FFFF00FFFF00L;
  private static final long THIRD_WORD = 0x00FFFF00FFFF00FFL;

  private Chroma() {}

  /** For channels from 0 to 255, in RGB or CMY and in any order. */
  public static boolean isColor(int first, int second, int third) {
    return spread(first, second, third) > GREY_SPREAD;
  }

  /** Black ink hides the others in proportion. */
  public static boolean isColor(int cyan, int magenta, int yellow, int black) {
    return spread(cyan, magenta, yellow) * (255 - black) > GREY_SPREAD * 255;
  }

  /** Whether the three bytes at {@code at} are a coloured pixel. */
  public static boolean isColorAt(ByteBuffer data, int at) {
    return isColor(data.get(at) & 0xFF, data.get(at + 1) & 0xFF, data.get(at + 2) & 0xFF);
  }

  /** How many of a row of three-byte pixels are coloured. Grey ones pass eight at a time. */
  public static int colorPixels(ByteBuffer data, int from, int pixels) {
    int count = 0;
    int at = from;
    int end = from + 3 * pixels;
    for (; at <= end - 24; at += 24) {
      long first = data.getLong(at);
      long second = data.getLong(at + 8);
      long third = data.getLong(at + 16);
      long differences =
          ((first ^ (first >>> 8 | second << 56)) & FIRST_WORD)
              | ((second ^ (second >>> 8 | third << 56)) & SECOND_WORD)
              | ((third ^ (third >>> 8)) & THIRD_WORD);
      if (differences != 0) {
        count += oneByOne(data, at, at + 24);
      }
    }
    return count + oneByOne(data, at, end);
  }

  private static int oneByOne(ByteBuffer data, int from, int to) {
    int count = 0;
    for (int at = from; at < to; at += 3) {
      int pair = data.getShort(at);
      int third = data.get(at + 2) & 0xFF;
      count += (pair & 0xFFFF) != third * 0x0101 && isColorAt(data, at) ? 1 : 0;
    }
    return count;
  }

  private static int spread(int first, int second, int third) {
    return Math.max(first, Math.max(second, third)) - Math.min(first, Math.min(second, third));
  }
}
