package dev.platen.spool.analysis.pclxl;

import dev.platen.spool.analysis.scan.Packing;
import dev.platen.spool.analysis.scan.Row;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Counts the coloured pixels of an image or a pattern, until there are enough to matter. */
final class Image {
  private static final int INDEXED = 1;
  private static final int NO_COMPRESSION = 0;
  private static final int RUN_LENGTH = 1;
  private static final int DELTA_ROW = 3;
  private static final int DEFAULT_PADDING = 4;

  private final Row row = new Row();
  private boolean @Nullable [] palette;
  private int width;
  private int bits;
  private double wanted;
  private long found;
  private boolean examining;
  private boolean unreadable;
  private int compression;
  private int rowsLeft;

  /** Of a delta row: how much of its two-byte length has been read, and the bytes to come. */
  private int lengthBytes;

  private int bytesLeft;

  /** Starts an image, which stops being examined at {@code wanted} coloured pixels. */
  void begin(Attributes attributes, GraphicsState state, double wanted) {
    boolean indexed = attributes.get(Attributes.COLOR_MAPPING) == INDEXED;
    int depth = attributes.get(Attributes.COLOR_DEPTH);
    this.wanted = wanted;
    width = Math.max(0, attributes.get(Attributes.SOURCE_WIDTH));
    palette = indexed ? state.palette : null;
    bits = !indexed ? 24 : depth == 0 ? 1 : depth == 1 ? 4 : 8;
    found = 0;
    examining = wanted > 0 && width > 0 && (indexed ? palette != null : state.rgb);
    unreadable = examining && ((!indexed && depth != 2) || rowBytes() > Row.MOST_BYTES - 256);
    compression = -1;
    rowsLeft = 0;
  }

  /** Starts a block of rows. */
  void block(Attributes attributes) {
    int mode = attributes.get(Attributes.COMPRESS_MODE);
    unreadable |= examining && mode != NO_COMPRESSION && mode != RUN_LENGTH && mode != DELTA_ROW;
    examining &= !unreadable;
    if (!examining) {
      return;
    }
    int given = attributes.get(Attributes.PAD_BYTES_MULTIPLE) & 0xFF;
    int padding = mode == DELTA_ROW ? 1 : given > 0 ? given : DEFAULT_PADDING;
    if (mode != DELTA_ROW || compression != DELTA_ROW) {
      row.resize((rowBytes() + padding - 1) / padding * padding);
    }
    compression = mode;
    rowsLeft = attributes.get(Attributes.BLOCK_HEIGHT);
    lengthBytes = 0;
    bytesLeft = 0;
    row.begin(
        mode == DELTA_ROW ? Packing.DELTA : mode == RUN_LENGTH ? Packing.PACK_BITS : Packing.NONE);
  }

  void read(ByteBuffer data, int from, int to) {
    if (compression == DELTA_ROW) {
      readDeltaRows(data, from, to);
      return;
    }
    int at = from;
    while (examining && rowsLeft > 0) {
      at = row.fill(data, at, to);
      if (!row.isFull()) {
        break;
      }
      endRow();
      row.wrap();
    }
  }

  void end() {
    examining = false;
    unreadable = false;
    found = 0;
  }

  long colorPixels() {
    return found;
  }

  /** Whether it may have colour that cannot be seen here, as a JPEG image may. */
  boolean isUnreadable() {
    return unreadable;
  }

  private void readDeltaRows(ByteBuffer data, int from, int to) {
    int at = from;
    while (examining && rowsLeft > 0 && at < to) {
      if (lengthBytes < 2) {
        bytesLeft |= (data.get(at++) & 0xFF) << (8 * lengthBytes++);
      } else {
        int end = Math.min(to, at + bytesLeft);
        row.read(data, at, end);
        bytesLeft -= end - at;
        at = end;
      }
      if (lengthBytes == 2 && bytesLeft == 0) {
        endRow();
        row.begin(Packing.DELTA);
        lengthBytes = 0;
      }
    }
  }

  private void endRow() {
    found += palette == null ? row.colorPixels(width) : row.colorPixels(width, bits, palette);
    examining = found < wanted;
    rowsLeft--;
  }

  private long rowBytes() {
    return ((long) width * bits + 7) / 8;
  }
}
