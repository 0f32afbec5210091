package dev.platen.drivers.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEG;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegment;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegmentUtil;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import dev.platen.spool.pages.DocumentFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/** Opens a JPEG, a PNG or a TIFF, and finds each image's resolution and which way up it is. */
final class ImageSource {
  private static final int PNG_SIGNATURE_BYTES = 8;
  private static final int MOST_EXIF_BYTES = 1 << 20;
  private static final double INCHES_PER_METRE = 39.3701;

  private final ImageInputStream input;
  private final ImageReader reader;
  private double acrossDpi;
  private double downDpi;
  private int orientation = 1;

  private ImageSource(ImageInputStream input, ImageReader reader) {
    this.input = input;
    this.reader = reader;
  }

  static List<ImagePage> pages(Path file, DocumentFormat format, Workshop shop) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName(format.keyword()).next();
    shop.closeLater(reader::dispose);
    reader.setInput(shop.closeLater(new FileImageInputStream(file.toFile())), false, true);
    try (ImageInputStream input = new FileImageInputStream(file.toFile())) {
      ImageSource source = new ImageSource(input, reader);
      return switch (format) {
        case JPEG -> List.of(source.jpeg(file));
        case PNG -> List.of(source.png());
        default -> source.tiff();
      };
    }
  }

  private ImagePage jpeg(Path file) throws IOException {
    boolean fitsPdf = false;
    for (JPEGSegment segment : JPEGSegmentUtil.readSegments(input, JPEGSegmentUtil.ALL_SEGMENTS)) {
      int marker = segment.marker();
      if (marker == JPEG.APP1 && "Exif".equals(segment.identifier())) {
        byte[] exif = segment.data().readAllBytes();
        readExif(Arrays.copyOfRange(exif, Math.min(1, exif.length), exif.length));
      } else if (marker == JPEG.APP0 && "JFIF".equals(segment.identifier())) {
        readJfif(ByteBuffer.wrap(segment.data().readAllBytes()));
      } else if (marker == JPEG.SOF0 || marker == JPEG.SOF1 || marker == JPEG.SOF2) {
        // Programs disagree on whether four components are inverted, so those are decoded.
        byte[] frame = segment.data().readNBytes(6);
        fitsPdf = frame[0] == 8 && (frame[5] == 1 || frame[5] == 3);
      }
    }
    return page(0, false, fitsPdf ? file : null);
  }

  private void readJfif(ByteBuffer jfif) {
    int unit = jfif.limit() < 7 ? 0 : jfif.get(2);
    if (unit == 1 || unit == 2) {
      acrossDpi = jfif.getChar(3) * (unit == 2 ? 2.54 : 1);
      downDpi = jfif.getChar(5) * (unit == 2 ? 2.54 : 1);
    }
  }

  private ImagePage png() throws IOException {
    for (long at = PNG_SIGNATURE_BYTES; at + 12 <= input.length(); ) {
      input.seek(at);
      long length = input.readUnsignedInt();
      byte[] name = new byte[4];
      input.readFully(name);
      String type = new String(name, ISO_8859_1);
      at += length + 12;
      if (type.equals("pHYs") && length == 9) {
        long across = input.readUnsignedInt();
        long down = input.readUnsignedInt();
        double inches = input.read() == 1 ? INCHES_PER_METRE : Double.POSITIVE_INFINITY;
        acrossDpi = across / inches;
        downDpi = down / inches;
      } else if (type.equals("eXIf") && length < MOST_EXIF_BYTES && at <= input.length()) {
        byte[] exif = new byte[(int) length];
        input.readFully(exif);
        readExif(exif);
      }
    }
    return page(0, false, null);
  }

  /** Thumbnails and transparency masks have directories too, and are not counted as pages. */
  private List<ImagePage> tiff() throws IOException {
    CompoundDirectory all = (CompoundDirectory) new TIFFReader().read(input);
    List<ImagePage> pages = new ArrayList<>();
    for (int i = 0; i < all.directoryCount(); i++) {
      Directory tags = all.getDirectory(i);
      if (((int) number(tags, TIFF.TAG_SUBFILE_TYPE, 0) & 0b101) == 0
          && number(tags, TIFF.TAG_OLD_SUBFILE_TYPE, 1) != 2) {
        acrossDpi = 0;
        downDpi = 0;
        readTags(tags);
        pages.add(page(i, number(tags, TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 0) <= 1, null));
      }
    }
    return pages;
  }

  private void readExif(byte[] exif) {
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(exif))) {
      readTags(((CompoundDirectory) new TIFFReader().read(in)).getDirectory(0));
    } catch (IOException | RuntimeException e) {
      orientation = 1; // Editors often leave broken EXIF behind, and the picture is still good.
    }
  }

  private void readTags(Directory tags) {
    orientation = (int) number(tags, TIFF.TAG_ORIENTATION, 1);
    double unit = number(tags, TIFF.TAG_RESOLUTION_UNIT, 2);
    if (unit != 1 && acrossDpi == 0) {
      acrossDpi = number(tags, TIFF.TAG_X_RESOLUTION, 0) * (unit == 3 ? 2.54 : 1);
      downDpi = number(tags, TIFF.TAG_Y_RESOLUTION, 0) * (unit == 3 ? 2.54 : 1);
    }
  }

  private static double number(Directory tags, int tag, double otherwise) {
    Entry entry = tags.getEntryById(tag);
    return entry != null && entry.getValue() instanceof Number value
        ? value.doubleValue()
        : otherwise;
  }

  /** An image that gives no likely resolution has a screen's, 96 dpi. */
  private ImagePage page(int index, boolean gray, @Nullable Path jpeg) throws IOException {
    boolean likely = Math.min(acrossDpi, downDpi) >= 10 && Math.max(acrossDpi, downDpi) <= 10_000;
    Size stored =
        new Size(
            72.0 * reader.getWidth(index) / (likely ? acrossDpi : 96),
            72.0 * reader.getHeight(index) / (likely ? downDpi : 96));
    return new ImagePage(reader, index, stored, orientation, gray, jpeg);
  }
}
