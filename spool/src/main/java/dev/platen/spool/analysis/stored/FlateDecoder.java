package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** zlib (RFC 1950), without the header and checksum tests that printers also leave out. */
final class FlateDecoder extends Decoder {
  private final Inflater inflater = new Inflater(true);
  private final byte[] input = new byte[4096];
  private boolean broken;

  FlateDecoder(InputStream in, Budget budget) throws IOException {
    super(in, 8192, budget);
    in.readNBytes(input, 0, 2);
  }

  @Override
  int decode() throws IOException {
    if (broken || inflater.finished()) {
      return -1;
    }
    long before = inflater.getBytesWritten();
    try {
      int count = inflater.inflate(block);
      if (count == 0 && inflater.needsInput()) {
        int fetched = in.read(input);
        if (fetched < 0) {
          return -1;
        }
        inflater.setInput(input, 0, fetched);
      }
      return count;
    } catch (DataFormatException e) {
      broken = true;
      return (int) (inflater.getBytesWritten() - before);
    }
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    super.close();
  }
}
