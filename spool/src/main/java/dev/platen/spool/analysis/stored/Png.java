package dev.platen.spool.analysis.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** A PNG image (ISO 15948), read a row at a time. */
final class Png {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;
  private static final int HAS_PALETTE = 1;
  private static final int HAS_COLOR = 2;
  private static final int HAS_ALPHA = 4;
  private static final List<Sampler.Place> ADAM7 =
      List.of(
          new Sampler.Place(0, 0, 8, 8),
          new Sampler.Place(4, 0, 8, 8),
          new Sampler.Place(0, 4, 4, 8),
          new Sampler.Place(2, 0, 4, 4),
          new Sampler.Place(0, 2, 2, 4),
          new Sampler.Place(1, 0, 2, 2),
          new Sampler.Place(0, 1, 1, 2));

  private final Source source;
  private final Grid size;
  private final int bits;
  private final int type;
  private final boolean interlaced;
  private ByteBuffer palette = ByteBuffer.allocate(0);
  private ByteBuffer transparency = ByteBuffer.allocate(0);
  private long leftInChunk;

  /** Reads up to the image data. Borrows the source. */
  Png(Source source) throws IOException {
    this.source = source;
    if (source.take(8).getLong() != SIGNATURE || !openChunk().equals("IHDR")) {
      throw new IOException("The PNG has no header.");
    }
    ByteBuffer header = body();
    size = new Grid(header.getInt(0), header.getInt(4));
    bits = header.get(8);
    type = header.get(9);
    interlaced = header.get(12) != 0;
    if (size.width() < 1 || size.height() < 1) {
      throw new IOException("The PNG has no pixels.");
    }
    for (String chunk = nextChunk(); !chunk.equals("IDAT"); chunk = nextChunk()) {
      switch (chunk) {
        case "PLTE" -> palette = body();
        case "tRNS" -> transparency = body();
        default -> {}
      }
    }
  }

  Grid size() {
    return size;
  }

  PixelLayout layout() throws IOException {
    if ((type & HAS_PALETTE) != 0) {
      return new PixelLayout(InkSpace.palette(colorsOnPaper()), bits);
    }
    PixelLayout layout =
        new PixelLayout((type & HAS_COLOR) != 0 ? InkSpace.RGB : InkSpace.GRAY, bits);
    if ((type & HAS_ALPHA) != 0) {
      layout.samples++;
      layout.alpha = PixelLayout.Alpha.STRAIGHT;
    } else if (transparency.limit() == 2 * layout.samples) {
      layout.colorKey = new int[transparency.limit()];
      Arrays.setAll(layout.colorKey, i -> transparency.getChar(i & ~1));
    }
    return layout;
  }

  /** Returns whether all rows were there. */
  boolean decodeInto(Sampler sampler, int samples, Budget budget) throws IOException {
    try (InputStream data = new FlateDecoder(imageData(budget), budget)) {
      for (Sampler.Place pass : interlaced ? ADAM7 : List.of(Sampler.Place.WHOLE)) {
        int width = (size.width() - pass.left() + pass.across() - 1) / pass.across();
        int height = (size.height() - pass.top() + pass.down() - 1) / pass.down();
        if (width > 0
            && !sampler.read(
                Predictors.png(data, width, samples, bits, budget),
                new Grid(width, height),
                pass)) {
          return false;
        }
      }
      return true;
    }
  }

  private int[] colorsOnPaper() throws IOException {
    int[] colors = new int[palette.limit() / 3];
    if (colors.length == 0) {
      throw new IOException("The PNG has no palette.");
    }
    for (int i = 0; i < colors.length; i++) {
      int alpha = i < transparency.limit() ? transparency.get(i) & 0xFF : 255;
      for (int channel = 0; channel < 3; channel++) {
        int ink = 255 - (palette.get(3 * i + channel) & 0xFF);
        colors[i] = (colors[i] << 8) | (255 - ink * alpha / 255);
      }
    }
    return colors;
  }

  private InputStream imageData(Budget budget) {
    return new Decoder(source.stream(), 8192, budget) {
      @Override
      int decode() throws IOException {
        if (leftInChunk == 0 && (source.available() < 12 || !nextChunk().equals("IDAT"))) {
          return -1;
        }
        int count = in.read(block, 0, (int) Math.min(block.length, leftInChunk));
        leftInChunk -= count;
        return count;
      }
    };
  }

  private String nextChunk() throws IOException {
    source.seek(source.getPosition() + leftInChunk + Integer.BYTES); // and past the checksum
    return openChunk();
  }

  private String openChunk() throws IOException {
    leftInChunk = Integer.toUnsignedLong(source.take(4).getInt());
    return new String(source.take(4).array(), ISO_8859_1);
  }

  private ByteBuffer body() throws IOException {
    ByteBuffer body = source.take((int) Math.min(leftInChunk, 3 * 256));
    leftInChunk -= body.limit();
    return body;
  }
}
