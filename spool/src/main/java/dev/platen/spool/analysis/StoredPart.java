package dev.platen.spool.analysis;

import dev.platen.spool.analysis.scan.Bytes;
import dev.platen.spool.analysis.scan.Scanner;
import java.nio.ByteBuffer;
import java.util.function.LongConsumer;

/**
 * Measures a PDF or an image. It runs to the next exit even if no PJL came before it, since a
 * printer would print what follows.
 */
final class StoredPart implements Scanner {
  private final LongConsumer whenMeasured;
  private long length;

  StoredPart(LongConsumer whenMeasured) {
    this.whenMeasured = whenMeasured;
  }

  @Override
  public boolean scan(ByteBuffer data, boolean last) {
    int at = Bytes.indexOfExit(data, data.position(), last);
    length += at - data.position();
    data.position(at);
    return Bytes.startsWith(data, at, Bytes.UEL);
  }

  @Override
  public void finish() {
    whenMeasured.accept(length);
  }
}
