package dev.platen.drivers.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.platen.spool.conversion.ConversionException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Reads PWG raster, CUPS raster 2 and 3, and URF (PWG 5102.4 §4.4). */
final class RasterSource implements Closeable {
  private static final int URF_OPENING_BYTES = 12;
  private static final int CLEAR_TO_END = 128;

  private final Path file;
  private final FileChannel channel;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).flip();
  private String dialect = "";

  RasterSource(Path file, long offset) throws IOException {
    this.file = file;
    this.channel = FileChannel.open(file).position(offset);
  }

  /** Passes over the pixels, to find where each page starts. */
  static List<RasterPage> pages(Path file, Workshop shop) throws IOException {
    List<RasterPage> pages = new ArrayList<>();
    try (RasterSource source = new RasterSource(file, 0)) {
      for (RasterPage page = source.nextPage(); page != null; page = source.nextPage()) {
        source.readRows(page.header(), (row, times) -> {});
        pages.add(page);
        Limits.checkPages(pages.size());
        shop.progress();
      }
    }
    return pages;
  }

  /** Lends {@code rows} each row as it is stored, with the number of times that it occurs. */
  void readRows(RasterHeader header, ObjIntConsumer<byte[]> rows) throws IOException {
    byte[] row = new byte[header.rowBytes()];
    for (int left = header.height(); left > 0; ) {
      int times = 1;
      if (header.compressed()) {
        times = Math.min(left, next() + 1);
        unpack(row, header);
      } else {
        read(row, 0, row.length);
      }
      rows.accept(row, times);
      left -= times;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  /** Files that were joined end to end each have their own opening. */
  private @Nullable RasterPage nextPage() throws IOException {
    while (has(URF_OPENING_BYTES)) {
      String word = new String(buffer.array(), buffer.position(), 4, ISO_8859_1);
      if (!List.of("UNIR", "RaS2", "2SaR", "RaS3", "3SaR").contains(word)) {
        break;
      }
      dialect = word;
      buffer.position(buffer.position() + (word.equals("UNIR") ? URF_OPENING_BYTES : 4));
    }
    boolean urf = dialect.equals("UNIR");
    int length = urf ? RasterHeader.URF_BYTES : RasterHeader.CUPS_BYTES;
    if (!has(length)) {
      return null;
    }
    ByteBuffer bytes =
        buffer
            .slice(buffer.position(), length)
            .order(dialect.endsWith("SaR") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    RasterHeader header =
        urf ? RasterHeader.ofUrf(bytes) : RasterHeader.ofCups(bytes, dialect.contains("2"));
    buffer.position(buffer.position() + length);
    return new RasterPage(file, channel.position() - buffer.remaining(), header);
  }

  private void unpack(byte[] row, RasterHeader header) throws IOException {
    int unit = header.unitBytes();
    for (int at = 0; at < row.length; ) {
      int code = next();
      if (code == CLEAR_TO_END) {
        Arrays.fill(row, at, row.length, (byte) (header.space().ink ? 0 : 0xFF));
        return;
      }
      boolean literal = code > CLEAR_TO_END;
      int length = Math.min(row.length - at, (literal ? 257 - code : code + 1) * unit);
      read(row, at, literal ? length : unit);
      for (int done = unit; !literal && done < length; done *= 2) {
        System.arraycopy(row, at, row, at + done, Math.min(done, length - done));
      }
      at += length;
    }
  }

  private int next() throws IOException {
    require();
    return buffer.get() & 0xFF;
  }

  private void read(byte[] into, int from, int length) throws IOException {
    for (int at = from; at < from + length; ) {
      require();
      int some = Math.min(from + length - at, buffer.remaining());
      buffer.get(into, at, some);
      at += some;
    }
  }

  private void require() throws IOException {
    if (!has(1)) {
      throw new ConversionException("it is cut off in the middle of a page");
    }
  }

  private boolean has(int bytes) throws IOException {
    while (buffer.remaining() < bytes) {
      int read = channel.read(buffer.compact());
      buffer.flip();
      if (read < 0) {
        return false;
      }
    }
    return true;
  }
}
