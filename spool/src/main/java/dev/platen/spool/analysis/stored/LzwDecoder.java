package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.io.InputStream;

/** LZW as PDF (ISO 32000-1 §7.4.4) and TIFF use it. */
final class LzwDecoder extends Decoder {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private final short[] prefixes = new short[CODES];
  private final byte[] suffixes = new byte[CODES];
  private final short[] prefixLengths = new short[CODES];
  private final int earlyChange;
  private int nextCode = END + 1;
  private int previous = -1;
  private byte previousFirst;
  private int bits;
  private int bitCount;
  private boolean ended;

  LzwDecoder(InputStream in, boolean earlyChange, Budget budget) {
    super(in, 2 * CODES, budget);
    this.earlyChange = earlyChange ? 1 : 0;
    for (int literal = 0; literal < CLEAR; literal++) {
      suffixes[literal] = (byte) literal;
    }
  }

  @Override
  int decode() throws IOException {
    if (ended) {
      return -1;
    }
    int filled = 0;
    while (filled < CODES) {
      int code = readCode();
      if (code == CLEAR) {
        nextCode = END + 1;
        previous = -1;
        break;
      }
      if (code == END || code > nextCode || (code == nextCode && previous < 0)) {
        ended = true;
        break;
      }
      filled = expand(code, filled);
    }
    return filled;
  }

  private int expand(int code, int start) {
    boolean grows = previous >= 0 && nextCode < CODES;
    if (grows) {
      prefixes[nextCode] = (short) previous;
      prefixLengths[nextCode] = (short) (prefixLengths[previous] + 1);
      suffixes[nextCode] = previousFirst; // Right if this very code is the one being expanded.
    }
    int last = start + prefixLengths[code];
    for (int at = last, link = code; at >= start; at--, link = prefixes[link]) {
      block[at] = suffixes[link];
    }
    if (grows) {
      suffixes[nextCode++] = block[start];
    }
    previous = code;
    previousFirst = block[start];
    return last + 1;
  }

  private int readCode() throws IOException {
    int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(nextCode + earlyChange));
    while (bitCount < width) {
      int next = in.read();
      if (next < 0) {
        return END;
      }
      bits = (bits << 8) | next;
      bitCount += 8;
    }
    bitCount -= width;
    return (bits >>> bitCount) & ((1 << width) - 1);
  }
}
