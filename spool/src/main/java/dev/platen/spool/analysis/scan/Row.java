package dev.platen.spool.analysis.scan;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * One row of a PCL raster, decompressed from bytes that may stop anywhere. It knows which part of
 * it has changed, so the work for a row is in proportion to its compressed length, not its width.
 */
public final class Row {
  /** Over 70 inches of RGB at 600 dpi. Whatever lies beyond is passed over. */
  public static final int MOST_BYTES = 1 << 17;

  /** The compression methods that PCL 5 and PCL XL share, and two that only PCL 5 has. */
  public enum Packing {
    NONE,
    RUN_LENGTH,
    PACK_BITS,
    DELTA,
    REPLACEMENT_DELTA
  }

  private byte[] bytes = new byte[0];
  private ByteBuffer view = ByteBuffer.wrap(bytes);
  private int length;

  /** Every byte from here on is zero. */
  private int extent;

  private int changedFrom;
  private int changedTo;
  private int colorBefore;

  private Packing packing = Packing.NONE;
  private int at;
  private int count;
  private boolean repeats;
  private int repeated;
  private boolean moreOffset;
  private boolean moreCount;

  /** Starts an image whose rows have {@code wanted} bytes, from a row of zeros. */
  public void resize(long wanted) {
    clear();
    length = (int) Math.max(1, Math.min(MOST_BYTES, wanted));
    if (length > bytes.length) {
      bytes = new byte[Math.min(MOST_BYTES, Math.max(length, 2 * bytes.length))];
      view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  public void clear() {
    Arrays.fill(bytes, 0, extent, (byte) 0);
    extent = 0;
    colorBefore = 0;
  }

  /** Starts a row whose compressed bytes stand alone. */
  public void begin(Packing packing) {
    if (!isDelta(packing)) {
      clear();
    }
    this.packing = packing;
    count = 0;
    moreOffset = false;
    moreCount = false;
    wrap();
  }

  /** Starts a row in which the last row's final run may go on. */
  public void wrap() {
    at = 0;
    changedFrom = length;
    changedTo = 0;
  }

  /** Takes all of these bytes for this row. */
  public void read(ByteBuffer data, int from, int to) {
    decode(data, from, to, Integer.MAX_VALUE);
  }

  /** Takes bytes until the row is {@linkplain #isFull full}, and returns where it stopped. */
  public int fill(ByteBuffer data, int from, int to) {
    return decode(data, from, to, length);
  }

  public boolean isFull() {
    return at >= length;
  }

  /** The byte at {@code index}, unsigned. */
  public int get(int index) {
    return bytes[index] & 0xFF;
  }

  public int extent() {
    return extent;
  }

  /** Whether the row may differ from the one before. */
  public boolean hasChanged() {
    return changedTo > 0 || !isDelta(packing);
  }

  /** How many of the first {@code pixels} RGB pixels are coloured. Ask once for each row. */
  public int colorPixels(int pixels) {
    int from = firstToCheck() / 3;
    int to = Math.min(Math.min(pixels, length / 3), (lastToCheck() + 2) / 3);
    colorBefore = to > from ? Chroma.colorPixels(view, 3 * from, to - from) : 0;
    return colorBefore;
  }

  /** The same for palette indexes of 1, 2, 4 or 8 bits. */
  public int colorPixels(int pixels, int bits, boolean[] palette) {
    int perByte = 8 / bits;
    int mask = (1 << bits) - 1;
    int from = palette[0] ? 0 : firstToCheck();
    int to = Math.min(pixels, (palette[0] ? extent : lastToCheck()) * perByte);
    int found = 0;
    for (int pixel = from * perByte; pixel < to; pixel++) {
      int bit = pixel * bits;
      found += palette[(get(bit >> 3) >> (8 - bits - (bit & 7))) & mask] ? 1 : 0;
    }
    colorBefore = found;
    return found;
  }

  private static boolean isDelta(Packing packing) {
    return packing == Packing.DELTA || packing == Packing.REPLACEMENT_DELTA;
  }

  /** After a row without colour, only what has changed can have any. */
  private int firstToCheck() {
    return colorBefore == 0 ? changedFrom : 0;
  }

  private int lastToCheck() {
    return colorBefore == 0 ? changedTo : extent;
  }

  private int decode(ByteBuffer data, int from, int to, int stop) {
    int next = from;
    while (at < stop) {
      boolean writing = count > 0 && !moreOffset && !moreCount;
      if (writing && repeats && repeated >= 0) {
        int run = Math.min(count, stop - at);
        int start = Math.min(at, length);
        Arrays.fill(bytes, start, start + claim(run), (byte) repeated);
      } else if (next == to) {
        break;
      } else if (writing && !repeats) {
        int run = Math.min(Math.min(count, to - next), stop - at);
        int start = Math.min(at, length);
        data.get(next, bytes, start, claim(run));
        next += run;
      } else if (packing == Packing.NONE) {
        expect(MOST_BYTES, false);
      } else {
        control(data.get(next++) & 0xFF);
      }
    }
    return next;
  }

  /** Moves past {@code run} bytes, and returns how many of them lie within the row. */
  private int claim(int run) {
    int within = Math.max(0, Math.min(run, length - at));
    if (within > 0) {
      changedFrom = Math.min(changedFrom, at);
      changedTo = at + within;
      extent = Math.max(extent, changedTo);
    }
    count -= run;
    skip(run);
    return within;
  }

  private void skip(int offset) {
    at = Math.min(length, at + offset);
  }

  private void control(int code) {
    if (moreOffset) {
      skip(code);
      moreOffset = code == 0xFF;
    } else if (moreCount) {
      count = Math.min(MOST_BYTES, count + code);
      moreCount = code == 0xFF;
    } else if (count > 0) {
      repeated = code;
    } else if (packing == Packing.PACK_BITS) {
      expect(code < 128 ? code + 1 : code == 128 ? 0 : 257 - code, code > 128);
    } else if (packing == Packing.RUN_LENGTH) {
      expect(code + 1, true);
    } else if (packing == Packing.DELTA) {
      expect((code >> 5) + 1, false);
      skip(code & 0x1F);
      moreOffset = (code & 0x1F) == 0x1F;
    } else {
      replacement(code);
    }
  }

  /** Method 9's command is 0oooonnn before literal bytes, and 1oonnnnn before a repeated one. */
  private void replacement(int code) {
    boolean run = code >= 0x80;
    int mostOffset = run ? 3 : 15;
    int mostCount = run ? 31 : 7;
    int offset = (code >> (run ? 5 : 3)) & mostOffset;
    expect((code & mostCount) + (run ? 2 : 1), run);
    skip(offset);
    moreOffset = offset == mostOffset;
    moreCount = (code & mostCount) == mostCount;
  }

  private void expect(int count, boolean repeats) {
    this.count = count;
    this.repeats = repeats;
    this.repeated = -1;
  }
}
