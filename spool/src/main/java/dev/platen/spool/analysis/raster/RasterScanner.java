package dev.platen.spool.analysis.raster;

import dev.platen.spool.analysis.scan.Bytes;
import dev.platen.spool.analysis.scan.Pages;
import dev.platen.spool.analysis.scan.Scanner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads PWG raster, CUPS raster 2 and 3, and URF: an opening, then a header and rows a page. */
public final class RasterScanner implements Scanner {
  /** How a file opens, and what that says of its pages. */
  private record Dialect(String magic, int length, ByteOrder order, boolean compressed) {}

  /** The page count that follows its magic is not used, because writers may leave it at zero. */
  private static final Dialect URF = new Dialect("UNIRAST\0", 12, ByteOrder.BIG_ENDIAN, true);

  private static final List<Dialect> DIALECTS =
      List.of(
          URF,
          new Dialect("RaS2", 4, ByteOrder.BIG_ENDIAN, true),
          new Dialect("2SaR", 4, ByteOrder.LITTLE_ENDIAN, true),
          new Dialect("RaS3", 4, ByteOrder.BIG_ENDIAN, false),
          new Dialect("3SaR", 4, ByteOrder.LITTLE_ENDIAN, false));

  private final Pages pages;
  private Dialect dialect = URF;
  private @Nullable Bitmap bitmap;

  public RasterScanner(Pages pages) {
    this.pages = pages;
  }

  @Override
  public boolean scan(ByteBuffer data, boolean last) {
    while (true) {
      if (bitmap != null) {
        if (!bitmap.scan(data)) {
          return false;
        }
        endPage(bitmap);
      }
      if (!last && data.remaining() < PageHeader.CUPS_BYTES) {
        return false;
      }
      if (Bytes.startsWith(data, data.position(), Bytes.UEL)) {
        return true;
      }
      if (!readOpening(data) && !readHeader(data)) {
        return false;
      }
    }
  }

  /** A printer prints as much of a page as it was sent. */
  @Override
  public void finish() {
    if (bitmap != null) {
      pages.estimated();
      endPage(bitmap);
    }
  }

  /** Files that were joined end to end each have their own opening. */
  private boolean readOpening(ByteBuffer data) {
    for (Dialect candidate : DIALECTS) {
      if (Bytes.startsWith(data, data.position(), candidate.magic())) {
        dialect = candidate;
        data.position(Math.min(data.limit(), data.position() + candidate.length()));
        return true;
      }
    }
    return false;
  }

  private boolean readHeader(ByteBuffer data) {
    boolean urf = dialect.equals(URF);
    int length = urf ? PageHeader.URF_BYTES : PageHeader.CUPS_BYTES;
    if (data.remaining() < length) {
      return false;
    }
    ByteBuffer header = data.slice(data.position(), length).order(dialect.order());
    bitmap =
        new Bitmap(
            urf ? PageHeader.ofUrf(header) : PageHeader.ofCups(header), dialect.compressed());
    data.position(data.position() + length);
    return true;
  }

  private void endPage(Bitmap ended) {
    PageHeader page = ended.header();
    if (page.pixels() == Pixels.UNKNOWN) {
      pages.colorGuessed();
    }
    pages.add(
        page.size(),
        ended.isColor(),
        page.copies() > 1 ? page.copies() : Pages.JOB_COPIES,
        page.duplex() || pages.job().duplex());
    bitmap = null;
  }
}
