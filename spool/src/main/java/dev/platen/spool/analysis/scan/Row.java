package dev.platen.spool.analysis.scan;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * One row of a PCL raster. It knows which part of it has changed, so that looking for colour takes
 * time in proportion to the row's compressed length and not to its width.
 */
public final class Row {
  /** Over 70 inches of RGB at 600 dpi. Whatever lies beyond is passed over. */
  public static final int MOST_BYTES = 1 << 17;

  private final Unpacker unpacker = new Unpacker(this);
  private byte[] bytes = new byte[Long.BYTES];
  private ByteBuffer view = ByteBuffer.wrap(bytes);
  private int length;

  /** Every byte from here on is zero. */
  private int extent;

  private boolean replaced;
  private int changedFrom;
  private int changedTo;
  private int colorBefore;

  /** Starts an image whose rows have {@code wanted} bytes, from a row of zeros. */
  public void resize(long wanted) {
    clear();
    length = (int) Math.max(1, Math.min(MOST_BYTES, wanted));
    if (length + Long.BYTES > bytes.length) {
      bytes = new byte[Math.min(MOST_BYTES, 2 * length) + Long.BYTES];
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
    replaced = !packing.isDelta();
    if (replaced) {
      clear();
    }
    unpacker.begin(packing);
    wrap();
  }

  /** Starts a row in which the last row's final run may go on. */
  public void wrap() {
    unpacker.wrap();
    changedFrom = length;
    changedTo = 0;
  }

  /** Takes all of these bytes for this row. They may stop anywhere. */
  public void read(ByteBuffer data, int from, int to) {
    unpacker.unpack(data, from, to, Integer.MAX_VALUE);
  }

  /** Takes bytes until the row is {@linkplain #isFull full}, and returns where it stopped. */
  public int fill(ByteBuffer data, int from, int to) {
    return unpacker.unpack(data, from, to, length);
  }

  public boolean isFull() {
    return changedTo == length;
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
    return changedTo > 0 || replaced;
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

  /** Lent for writing. It has room for a word more than {@link #length}. */
  byte[] bytes() {
    return bytes;
  }

  int length() {
    return length;
  }

  /** Notes bytes that were written, which lie further along than any before them in this row. */
  void changed(int from, int to) {
    if (from < to) {
      changedFrom = Math.min(changedFrom, from);
      changedTo = to;
      extent = Math.max(extent, to);
    }
  }

  /** After a row without colour, only what has changed can have any. */
  private int firstToCheck() {
    return colorBefore == 0 ? changedFrom : 0;
  }

  private int lastToCheck() {
    return colorBefore == 0 ? changedTo : extent;
  }
}
