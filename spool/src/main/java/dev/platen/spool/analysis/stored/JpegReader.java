package dev.platen.spool.analysis.stored;

import java.awt.image.Raster;
import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.event.IIOReadProgressListener;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageInputStreamImpl;

/** Runs Java's own JPEG decoder over a {@link Source}, with no cache and within the deadline. */
final class JpegReader {
  private JpegReader() {}

  /** The raw, interleaved samples of every {@code step}th pixel of every {@code step}th row. */
  static Raster read(Source jpeg, int step, Budget budget) throws IOException {
    ImageReader reader = builtInReader();
    try (ImageInputStream input = new Input(jpeg)) {
      reader.setInput(input, true, true);
      reader.addIIOReadProgressListener(new Deadline(budget));
      ImageReadParam options = reader.getDefaultReadParam();
      options.setSourceSubsampling(step, step, 0, 0);
      return reader.readRaster(0, options);
    } finally {
      reader.dispose();
    }
  }

  private static ImageReader builtInReader() throws IOException {
    for (Iterator<ImageReader> all = ImageIO.getImageReadersByFormatName("jpeg"); all.hasNext(); ) {
      ImageReader reader = all.next();
      if (reader.getClass().getModule().equals(ImageIO.class.getModule())) {
        return reader;
      }
      reader.dispose();
    }
    throw new IOException("This Java has no JPEG decoder.");
  }

  private static final class Input extends ImageInputStreamImpl {
    private final Source source;

    Input(Source source) {
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int wanted) throws IOException {
      source.seek(streamPos);
      int count = source.read(into, offset, wanted);
      streamPos += Math.max(0, count);
      return count;
    }
  }

  /** A few bytes can hold thousands of scans, so watching the input is not enough. */
  private record Deadline(Budget budget) implements IIOReadProgressListener {
    @Override
    public void imageProgress(ImageReader reader, float percentage) {
      budget.checkTime();
    }

    @Override
    public void sequenceStarted(ImageReader reader, int first) {}

    @Override
    public void sequenceComplete(ImageReader reader) {}

    @Override
    public void imageStarted(ImageReader reader, int image) {}

    @Override
    public void imageComplete(ImageReader reader) {}

    @Override
    public void thumbnailStarted(ImageReader reader, int image, int thumbnail) {}

    @Override
    public void thumbnailProgress(ImageReader reader, float percentage) {}

    @Override
    public void thumbnailComplete(ImageReader reader) {}

    @Override
    public void readAborted(ImageReader reader) {}
  }
}
