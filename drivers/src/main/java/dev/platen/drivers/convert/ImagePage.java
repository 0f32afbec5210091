package dev.platen.drivers.convert;

import dev.platen.spool.conversion.ConversionException;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.jspecify.annotations.Nullable;

/**
 * One image of a JPEG, a PNG or a TIFF.
 *
 * @param stored its size before it is turned upright
 * @param orientation as TIFF and EXIF number it, from 1 to 8
 * @param gray whether it is known to have one channel
 * @param jpeg the file, if it is a JPEG that a PDF can hold as it is
 */
record ImagePage(
    ImageReader reader, int index, Size stored, int orientation, boolean gray, @Nullable Path jpeg)
    implements Picture {
  private static final long MOST_COLOR_PIXELS = 72_000_000;
  private static final long MOST_STORED_PIXELS = 2_000_000_000;

  @Override
  public Size size() {
    return stored.turned(quarters());
  }

  @Override
  public boolean isImage() {
    return true;
  }

  @Override
  public AffineTransform frame() {
    AffineTransform frame = stored.turn(quarters());
    frame.scale(stored.width(), stored.height());
    if (orientation == 2 || orientation == 4 || orientation == 5 || orientation == 7) {
      frame.concatenate(new AffineTransform(-1, 0, 0, 1, 1, 0));
    }
    return frame;
  }

  @Override
  public Bitmap pixels() throws IOException {
    return Bitmap.of(decode(gray ? Limits.MOST_PIXELS : MOST_COLOR_PIXELS));
  }

  @Override
  public PDImageXObject image(PdfOutput output) throws IOException {
    if (jpeg == null) {
      return Picture.super.image(output);
    } else if (output.isGray()) {
      return PdfImages.grayJpeg(output.document(), pixels());
    }
    decode(100_000); // Damage must fail the job here, and not in the printer.
    return JPEGFactory.createFromByteArray(output.document(), Files.readAllBytes(jpeg));
  }

  /** Anticlockwise, after any mirroring. */
  private int quarters() {
    return switch (orientation) {
      case 5, 8 -> 1;
      case 3, 4 -> 2;
      case 6, 7 -> 3;
      default -> 0;
    };
  }

  /** Leaves out rows and columns of an image that has more pixels than {@code most}. */
  private BufferedImage decode(long most) throws IOException {
    long pixels = (long) reader.getWidth(index) * reader.getHeight(index);
    if (pixels > MOST_STORED_PIXELS) {
      throw new ConversionException(
          "an image has more than " + MOST_STORED_PIXELS / 1_000_000 + " million pixels");
    }
    ImageReadParam settings = reader.getDefaultReadParam();
    int step = (int) Math.ceil(Math.sqrt((double) pixels / most));
    settings.setSourceSubsampling(step, step, 0, 0);
    try {
      return reader.read(index, settings);
    } catch (IOException e) {
      throw new ConversionException(
          "its image is damaged, or compressed in a way that cannot be read", e);
    }
  }
}
