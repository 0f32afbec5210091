package dev.platen.drivers.convert;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Compresses for PostScript Level 2's LZWDecode, with its default of early code-length changes. */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int LAST_CODE = 4093;
  private static final int SLOT_BITS = 13;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Open addressing. A slot holds a prefix's code, the byte that follows, and their own code. */
  private final int[] slots = new int[1 << SLOT_BITS];

  private int nextCode = END + 1;
  private int prefix = -1;
  private int pending;
  private int pendingBits;

  Lzw() {
    emit(CLEAR);
  }

  void add(byte[] data) {
    for (byte each : data) {
      int next = each & 0xFF;
      prefix = prefix < 0 ? next : extend(next);
    }
  }

  byte[] finish() {
    if (prefix >= 0) {
      emit(prefix);
      nextCode++;
    }
    emit(END);
    if (pendingBits > 0) {
      out.write(pending << (8 - pendingBits));
    }
    return out.toByteArray();
  }

  private int extend(int next) {
    int key = prefix << 8 | next;
    int slot = (key * 0x9E3779B1) >>> (32 - SLOT_BITS);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] >>> 12 == key) {
        return slots[slot] & 0xFFF;
      }
    }
    emit(prefix);
    slots[slot] = key << 12 | nextCode++;
    if (nextCode > LAST_CODE) {
      emit(CLEAR);
      Arrays.fill(slots, 0);
      nextCode = END + 1;
    }
    return next;
  }

  private void emit(int code) {
    int bits = 32 - Integer.numberOfLeadingZeros(nextCode);
    pending = pending << bits | code;
    for (pendingBits += bits; pendingBits >= 8; pendingBits -= 8) {
      out.write(pending >> (pendingBits - 8));
    }
  }
}
