package dev.platen.spool.analysis.scan;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Decompresses into a {@link Row}. A state machine takes any run, a byte at a time if need be. Runs
 * of up to eight bytes, of which photographs and text consist, are taken a word at a time by two
 * loops that leave everything else to it.
 */
final class Unpacker {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EVERY_BYTE = 0x0101010101010101L;
  private static final int MORE_OFFSET = 0x1F;

  private final Row row;
  private Packing packing = Packing.NONE;

  /** Where the next byte goes; never beyond the row's length. */
  private int at;

  /** The run in hand: its bytes to come, and the byte that it repeats, or -1 until that is read. */
  private int count;

  private boolean repeats;
  private int repeated;
  private boolean moreOffset;
  private boolean moreCount;

  Unpacker(Row row) {
    this.row = row;
  }

  void begin(Packing packing) {
    this.packing = packing;
    count = 0;
    moreOffset = false;
    moreCount = false;
  }

  void wrap() {
    at = 0;
  }

  /** Reads until the data ends or the row reaches {@code stop}, and returns where that is. */
  int unpack(ByteBuffer data, int from, int to, int stop) {
    int next = from;
    while (at < stop) {
      boolean writing = count > 0 && !moreOffset && !moreCount;
      int start = at;
      if (writing && repeats && repeated >= 0) {
        Arrays.fill(row.bytes(), start, start + claim(Math.min(count, stop - at)), (byte) repeated);
      } else if (next == to) {
        break;
      } else if (writing && !repeats) {
        int run = Math.min(Math.min(count, to - next), stop - at);
        data.get(next, row.bytes(), start, claim(run));
        next += run;
      } else if (packing == Packing.NONE) {
        expect(Row.MOST_BYTES, false);
      } else {
        next = count == 0 ? shortRuns(data, next, to) : next;
        if (next < to && at < stop) {
          control(data.get(next++) & 0xFF);
        }
      }
    }
    return next;
  }

  private int shortRuns(ByteBuffer data, int from, int to) {
    return switch (packing) {
      case PACK_BITS -> shortPackBits(data, from, to);
      case DELTA -> shortDeltas(data, from, to);
      default -> from;
    };
  }

  /** Each run writes a whole word. The next run overwrites the excess, and the last's is erased. */
  private int shortPackBits(ByteBuffer data, int from, int to) {
    byte[] bytes = row.bytes();
    int lastStart = row.length() - Long.BYTES;
    int place = at;
    int next = from;
    while (next < to - Long.BYTES && place <= lastStart) {
      long word = data.getLong(next);
      int code = (byte) word;
      if (code < 0 && code > -Long.BYTES) {
        WORDS.set(bytes, place, (word >>> 8 & 0xFF) * EVERY_BYTE);
        place += 1 - code;
        next += 2;
      } else if (code >= 0 && code < Long.BYTES - 1) {
        WORDS.set(bytes, place, word >>> 8);
        place += 1 + code;
        next += 2 + code;
      } else {
        break;
      }
    }
    WORDS.set(bytes, place, 0L);
    row.changed(at, place);
    at = place;
    return next;
  }

  private int shortDeltas(ByteBuffer data, int from, int to) {
    byte[] bytes = row.bytes();
    int lastStart = row.length() - Long.BYTES;
    int place = at;
    int next = from;
    while (next < to - Long.BYTES - 1) {
      int code = data.get(next) & 0xFF;
      int start = place + (code & MORE_OFFSET);
      int first = next + 1;
      if ((code & MORE_OFFSET) == MORE_OFFSET) {
        int more = data.get(first++) & 0xFF;
        start = more == 0xFF ? Integer.MAX_VALUE : start + more;
      }
      if (start > lastStart) {
        break;
      }
      int run = (code >> 5) + 1;
      long taken = -1L >>> (Long.SIZE - 8 * run);
      long old = (long) WORDS.get(bytes, start);
      WORDS.set(bytes, start, (old & ~taken) | (data.getLong(first) & taken));
      place = start + run;
      next = first + run;
    }
    row.changed(at, place);
    at = place;
    return next;
  }

  /** Moves past {@code run} bytes, and returns how many of them lie within the row. */
  private int claim(int run) {
    int start = at;
    count -= run;
    skip(run);
    row.changed(start, at);
    return at - start;
  }

  private void skip(int offset) {
    at = Math.min(row.length(), at + offset);
  }

  private void control(int code) {
    if (moreOffset) {
      skip(code);
      moreOffset = code == 0xFF;
    } else if (moreCount) {
      count = Math.min(Row.MOST_BYTES, count + code);
      moreCount = code == 0xFF;
    } else if (count > 0) {
      repeated = code;
    } else if (packing == Packing.PACK_BITS) {
      expect(code < 128 ? code + 1 : code == 128 ? 0 : 257 - code, code > 128);
    } else if (packing == Packing.RUN_LENGTH) {
      expect(code + 1, true);
    } else if (packing == Packing.DELTA) {
      expect((code >> 5) + 1, false);
      skip(code & MORE_OFFSET);
      moreOffset = (code & MORE_OFFSET) == MORE_OFFSET;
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
