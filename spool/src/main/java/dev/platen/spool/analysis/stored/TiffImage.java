package dev.platen.spool.analysis.stored;

import dev.platen.spool.analysis.stored.TiffDirectory.Tag;
import dev.platen.spool.pages.PageSize;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One image of a TIFF file, read a row at a time however large its strips or tiles are. */
final class TiffImage {
  private static final int PHOTOMETRIC_RGB = 2;
  private static final int PHOTOMETRIC_PALETTE = 3;
  private static final int PHOTOMETRIC_CMYK = 5;
  private static final int PHOTOMETRIC_YCBCR = 6;
  private static final int COMPRESSION_JPEG = 7;

  private final Source file;
  private final TiffDirectory fields;
  private final Budget budget;
  private final Grid size;
  private final int samples;
  private final int photometric;
  private final int compression;
  private final boolean tiled;

  TiffImage(Source file, TiffDirectory fields, Budget budget) throws IOException {
    this.file = file;
    this.fields = fields;
    this.budget = budget;
    size = new Grid(fields.number(Tag.WIDTH, 0), fields.number(Tag.HEIGHT, 0));
    samples = fields.number(Tag.SAMPLES_PER_PIXEL, 1);
    photometric = fields.number(Tag.PHOTOMETRIC, samples < 3 ? 0 : PHOTOMETRIC_RGB);
    compression = fields.number(Tag.COMPRESSION, 1);
    tiled = fields.has(Tag.TILE_OFFSETS);
    if (size.pixels() == 0) {
      throw new IOException("A page of the TIFF has no pixels.");
    }
  }

  /** Thumbnails and transparency masks have directories too. */
  static boolean isPage(TiffDirectory fields) throws IOException {
    return (fields.number(Tag.NEW_SUBFILE_TYPE, 0) & 0b101) == 0
        && fields.number(Tag.SUBFILE_TYPE, 1) != 2;
  }

  Grid size() {
    return size;
  }

  /** The paper of a scan or fax. Photographs claim a resolution too, but match no paper. */
  @Nullable PageSize paper() throws IOException {
    int unit = fields.number(Tag.RESOLUTION_UNIT, 2);
    if (unit == 1 || !fields.has(Tag.X_RESOLUTION) || !fields.has(Tag.Y_RESOLUTION)) {
      return null;
    }
    double points = unit == 3 ? 72 / 2.54 : 72;
    PageSize paper =
        PageSize.ofPoints(
            size.width() * points / fields.fraction(Tag.X_RESOLUTION),
            size.height() * points / fields.fraction(Tag.Y_RESOLUTION));
    return paper.pwgName().startsWith("custom_") ? null : paper;
  }

  boolean mayBeColor() {
    return photometric == PHOTOMETRIC_PALETTE || (samples >= 3 && photometric > 1);
  }

  Thumbnail thumbnail(Grid wanted) throws IOException {
    PixelLayout layout = layout();
    Sampler sampler = new Sampler(size, wanted, layout, budget);
    Grid piece =
        tiled
            ? new Grid(fields.number(Tag.TILE_WIDTH, 0), fields.number(Tag.TILE_HEIGHT, 0))
            : new Grid(
                size.width(),
                Math.min(size.height(), fields.number(Tag.ROWS_PER_STRIP, size.height())));
    long across = (size.width() - 1L) / piece.width() + 1;
    long pieces = across * ((size.height() - 1L) / piece.height() + 1);
    for (long i = 0; i < pieces; i++) {
      int left = (int) (i % across * piece.width());
      int top = (int) (i / across * piece.height());
      if (compression == COMPRESSION_JPEG) {
        jpeg(i, layout).decodeInto(sampler, left, top, budget);
        continue;
      }
      try (InputStream rows =
          isPlanar() ? planes(i, pieces, piece, layout) : rows(i, piece, samples, layout)) {
        if (!sampler.read(rows, piece, new Sampler.Place(left, top, 1, 1))) {
          throw new EOFException("A page of the TIFF ends too soon.");
        }
      }
    }
    return sampler.thumbnail();
  }

  private boolean isPlanar() throws IOException {
    return samples > 1 && fields.number(Tag.PLANAR, 1) == 2;
  }

  private PixelLayout layout() throws IOException {
    int bits = fields.number(Tag.BITS_PER_SAMPLE, 1);
    PixelLayout layout = new PixelLayout(space(bits), bits);
    if (samples < layout.samples || fields.number(Tag.SAMPLE_FORMAT, 1) != 1) {
      throw new IOException("The TIFF's samples are too few, or not unsigned integers.");
    }
    int extra = samples > layout.samples ? fields.number(Tag.EXTRA_SAMPLES, 0) : 0;
    if (extra == 1 || extra == 2) {
      layout.alpha = extra == 1 ? PixelLayout.Alpha.PREMULTIPLIED : PixelLayout.Alpha.STRAIGHT;
    }
    layout.samples = samples;
    layout.order = fields.order();
    layout.ycc = photometric == PHOTOMETRIC_YCBCR;
    if (layout.ycc
        && compression != COMPRESSION_JPEG
        && fields.number(Tag.YCBCR_SUBSAMPLING, 2) != 1) {
      throw new IOException("Subsampled chroma is read only from JPEG.");
    }
    return layout;
  }

  private InkSpace space(int bits) throws IOException {
    return switch (photometric) {
      case PHOTOMETRIC_RGB, PHOTOMETRIC_YCBCR -> InkSpace.RGB;
      case PHOTOMETRIC_CMYK -> InkSpace.CMYK;
      case PHOTOMETRIC_PALETTE -> palette(bits);
      default ->
          throw new IOException("Photometric interpretation " + photometric + " is not read.");
    };
  }

  private InkSpace palette(int bits) throws IOException {
    OverLimit.check(bits, 8, "bits in a palette's index");
    int[] colors = new int[1 << bits];
    for (int i = 0; i < 3 * colors.length; i++) {
      int entry = i % colors.length;
      colors[entry] = (colors[entry] << 8) | (int) (fields.numberAt(Tag.COLOR_MAP, i) >> 8);
    }
    return InkSpace.palette(colors);
  }

  private Source data(long piece) throws IOException {
    Tag lengths = tiled ? Tag.TILE_BYTES : Tag.STRIP_BYTES;
    long start = fields.numberAt(tiled ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS, piece);
    return file.slice(start, fields.has(lengths) ? fields.numberAt(lengths, piece) : file.length());
  }

  private Jpeg jpeg(long piece, PixelLayout layout) throws IOException {
    Source data = data(piece);
    Jpeg jpeg =
        new Jpeg(fields.has(Tag.JPEG_TABLES) ? data.after(fields.bytes(Tag.JPEG_TABLES)) : data);
    if (jpeg.components() != samples || layout.bits != 8) {
      throw new IOException("The TIFF disagrees with its JPEG data.");
    }
    return jpeg;
  }

  private InputStream rows(long piece, Grid grid, int perPixel, PixelLayout layout)
      throws IOException {
    InputStream raw = data(piece).stream();
    InputStream rows =
        switch (compression) {
          case 1 -> raw;
          case 5 -> new LzwDecoder(raw, true, budget);
          case 8, 32946 -> new FlateDecoder(raw, budget);
          case 32773 -> new RunLengthDecoder(raw, budget);
          default -> throw new IOException("Compression " + compression + " is not read.");
        };
    return fields.number(Tag.PREDICTOR, 1) == 2
        ? Predictors.tiff(rows, grid.width(), perPixel, layout.bits, layout.order, budget)
        : rows;
  }

  /** Weaves the rows of separately stored samples into rows of whole pixels. */
  private InputStream planes(long piece, long pieces, Grid grid, PixelLayout layout)
      throws IOException {
    int rowBytes = Predictors.rowBytes(grid.width(), samples, layout.bits);
    int bytes = layout.bits / 8;
    if (bytes == 0) {
      throw new IOException("Planes of less than a byte a sample are not read.");
    }
    List<InputStream> planes = new ArrayList<>();
    for (int plane = 0; plane < samples; plane++) {
      planes.add(rows(piece + plane * pieces, grid, 1, layout));
    }
    return new Decoder(InputStream.nullInputStream(), rowBytes, budget) {
      private final byte[] row = new byte[rowBytes / samples];

      @Override
      int decode() throws IOException {
        for (int plane = 0; plane < samples; plane++) {
          if (planes.get(plane).readNBytes(row, 0, row.length) < row.length) {
            return -1;
          }
          for (int i = 0; i < row.length; i++) {
            block[(i / bytes * samples + plane) * bytes + i % bytes] = row[i];
          }
        }
        return block.length;
      }

      @Override
      public void close() throws IOException {
        for (InputStream plane : planes) {
          plane.close();
        }
      }
    };
  }
}
