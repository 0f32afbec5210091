package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** TIFF's PackBits and PDF's RunLengthDecode, in which the idle code 128 comes last. */
final class RunLengthDecoder extends Decoder {
  private static final int IDLE = 128;

  RunLengthDecoder(InputStream in, Budget budget) {
    super(in, IDLE, budget);
  }

  @Override
  int decode() throws IOException {
    int code = in.read();
    if (code < 0) {
      return -1;
    }
    if (code <= IDLE) {
      return code == IDLE ? 0 : in.readNBytes(block, 0, code + 1);
    }
    int value = in.read();
    Arrays.fill(block, 0, 257 - code, (byte) value);
    return value < 0 ? -1 : 257 - code;
  }
}
