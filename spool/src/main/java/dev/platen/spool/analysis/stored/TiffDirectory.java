package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One image file directory of a TIFF 6.0 or BigTIFF file. Values stay on disk until asked for. */
final class TiffDirectory {
  enum Tag {
    NEW_SUBFILE_TYPE(254),
    SUBFILE_TYPE(255),
    WIDTH(256),
    HEIGHT(257),
    BITS_PER_SAMPLE(258),
    COMPRESSION(259),
    PHOTOMETRIC(262),
    STRIP_OFFSETS(273),
    SAMPLES_PER_PIXEL(277),
    ROWS_PER_STRIP(278),
    STRIP_BYTES(279),
    X_RESOLUTION(282),
    Y_RESOLUTION(283),
    PLANAR(284),
    RESOLUTION_UNIT(296),
    PREDICTOR(317),
    COLOR_MAP(320),
    TILE_WIDTH(322),
    TILE_HEIGHT(323),
    TILE_OFFSETS(324),
    TILE_BYTES(325),
    EXTRA_SAMPLES(338),
    SAMPLE_FORMAT(339),
    JPEG_TABLES(347),
    YCBCR_SUBSAMPLING(530);

    private final int number;

    Tag(int number) {
      this.number = number;
    }
  }

  /** The bytes in a value of each field type. */
  private static final int[] TYPE_SIZES = {1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 1, 1, 8, 8, 8};

  private static final int MOST_FIELDS = 65_535;

  private record Field(int valueSize, long count, long position) {}

  private final Map<Integer, Field> fields = new HashMap<>();
  private final Source file;
  private final ByteOrder order;
  private final int offsetSize;
  private final long position;
  private final long next;

  private TiffDirectory(Source file, ByteOrder order, int offsetSize, long position)
      throws IOException {
    this.file = file;
    this.order = order;
    this.offsetSize = offsetSize;
    this.position = position;
    int countSize = offsetSize == 8 ? 8 : 2;
    long count = read(file, order, position, countSize);
    OverLimit.check(count, MOST_FIELDS, "fields for one page");
    long at = position + countSize;
    for (int i = 0; i < count; i++, at += 4 + 2L * offsetSize) {
      readField(at);
    }
    next = at + offsetSize > file.length() ? 0 : read(file, order, at, offsetSize);
  }

  static TiffDirectory first(Source file) throws IOException {
    ByteOrder order = file.peek() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    long version = read(file, order, 2, 2);
    if (version != 42 && version != 43) {
      throw new IOException("The TIFF has no header.");
    }
    int offsetSize = version == 43 ? 8 : 4;
    return new TiffDirectory(file, order, offsetSize, read(file, order, offsetSize, offsetSize));
  }

  @Nullable TiffDirectory next() throws IOException {
    return next == 0 ? null : new TiffDirectory(file, order, offsetSize, next);
  }

  long position() {
    return position;
  }

  ByteOrder order() {
    return order;
  }

  boolean has(Tag tag) {
    return fields.containsKey(tag.number);
  }

  int number(Tag tag, int otherwise) throws IOException {
    return has(tag) ? (int) Math.min(Integer.MAX_VALUE, numberAt(tag, 0)) : otherwise;
  }

  long numberAt(Tag tag, long index) throws IOException {
    Field field = field(tag);
    if (index >= field.count()) {
      throw new IOException("The TIFF has too few values for " + tag + ".");
    }
    return read(file, order, field.position() + index * field.valueSize(), field.valueSize());
  }

  double fraction(Tag tag) throws IOException {
    long at = field(tag).position();
    return (double) read(file, order, at, 4) / read(file, order, at + 4, 4);
  }

  byte[] bytes(Tag tag) throws IOException {
    Field field = field(tag);
    OverLimit.check(field.count(), Budget.MEGABYTE, "bytes in a field");
    return file.from(field.position()).take((int) field.count()).array();
  }

  private Field field(Tag tag) throws IOException {
    Field field = fields.get(tag.number);
    if (field == null) {
      throw new IOException("The TIFF has no " + tag + ".");
    }
    return field;
  }

  private void readField(long at) throws IOException {
    int type = (int) read(file, order, at + 2, 2);
    int size = type < TYPE_SIZES.length ? TYPE_SIZES[type] : 1;
    long count = read(file, order, at + 4, offsetSize);
    long value = at + 4 + offsetSize;
    if (count > 0) {
      long start = count <= offsetSize / size ? value : read(file, order, value, offsetSize);
      fields.put((int) read(file, order, at, 2), new Field(size, count, start));
    }
  }

  private static long read(Source file, ByteOrder order, long at, int size) throws IOException {
    file.seek(at);
    ByteBuffer bytes = file.take(size).order(order);
    return switch (size) {
      case 1 -> bytes.get() & 0xFF;
      case 2 -> bytes.getChar();
      case 4 -> Integer.toUnsignedLong(bytes.getInt());
      default -> bytes.getLong() & Long.MAX_VALUE;
    };
  }
}
