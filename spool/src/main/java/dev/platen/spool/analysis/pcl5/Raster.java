package dev.platen.spool.analysis.pcl5;

import dev.platen.spool.analysis.scan.Packing;
import dev.platen.spool.analysis.scan.Row;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Follows raster graphics: each row marks the page, moves the cursor and may add colour. */
final class Raster {
  private static final int ADAPTIVE = 5;
  private static final int EMPTY_ROWS = 4;
  private static final int REPEATED_ROWS = 5;

  private final Sheet sheet;
  private final Cursor cursor;
  private final Ink ink;
  private final Planes planes;
  private int method;
  private double dotsPerInch = 75;
  private int width;
  private int height;
  private double scaledWidth;
  private double scaledHeight;
  private boolean started;
  private double rowHeight;
  private double pixelArea;

  /** Whether rows are decompressed. Once off it stays off, for delta rows need all before them. */
  private boolean examining;

  private boolean endsRow;
  private int colorInLastRow;

  /** In an adaptive block: the bytes of a row's header read so far, and then its bytes to come. */
  private int headerBytes;

  private int header;
  private int rowBytesLeft;

  Raster(Sheet sheet, Cursor cursor, Ink ink, Planes planes) {
    this.sheet = sheet;
    this.cursor = cursor;
    this.ink = ink;
    this.planes = planes;
  }

  /** The commands of {@link Family#RASTER}. */
  void control(int letter, int value) {
    switch (letter) {
      case 'A' -> {
        start(value >= 2);
        sheet.open();
      }
      case 'B' -> end();
      case 'C' -> {
        end();
        method = 0;
      }
      case 'S' -> width = started ? width : Math.abs(value);
      case 'T' -> height = started ? height : Math.abs(value);
      case 'U' -> {
        end();
        ink.palette(Palette.simple(value));
      }
      default -> {}
    }
  }

  /** The commands of {@link Family#RASTER_SCALE}. */
  void scale(int letter, double value) {
    switch (letter) {
      case 'R' -> dotsPerInch = Math.max(75, Math.min(2400, value));
      case 'H' -> scaledWidth = Math.abs(value) * Cursor.DECIPOINT;
      case 'V' -> scaledHeight = Math.abs(value) * Cursor.DECIPOINT;
      default -> {}
    }
  }

  /** The commands of {@link Family#ROW} that have no payload. */
  void row(int letter, int value) {
    if (letter == 'M') {
      method = value;
    } else if (letter == 'Y') {
      start(false);
      skipRows(Math.abs(value));
    }
  }

  void end() {
    started = false;
  }

  /** Starts a plane, or a row's last plane. Returns whether {@link #read} wants its bytes. */
  boolean transfer(boolean endsRow, long length) {
    start(false);
    sheet.mark(false);
    if (length > 0 && ink.tintsRasters()) {
      sheet.markGuessingColor();
    }
    if (endsRow && method != ADAPTIVE) {
      cursor.moveDown(rowHeight, true);
    }
    examining = examining && sheet.seeksColor();
    if (method == ADAPTIVE) {
      headerBytes = 0;
      rowBytesLeft = 0;
      return true;
    }
    if (examining) {
      this.endsRow = endsRow;
      beginPlane(method);
      if (length == 0) {
        endPlane();
      }
    }
    return examining;
  }

  void read(ByteBuffer data, int from, int to, boolean complete) {
    if (method == ADAPTIVE) {
      readAdaptive(data, from, to);
    } else {
      planes.current().read(data, from, to);
      if (complete) {
        endPlane();
      }
    }
  }

  private void start(boolean scaled) {
    if (started) {
      return;
    }
    started = true;
    double across = Cursor.INCH / dotsPerInch;
    rowHeight = across;
    if (scaled && width > 0 && height > 0 && (scaledWidth > 0 || scaledHeight > 0)) {
      across = scaledWidth > 0 ? scaledWidth / width : scaledHeight / height;
      rowHeight = scaledHeight > 0 ? scaledHeight / height : across;
    }
    pixelArea = across * rowHeight / (100 * 100);
    colorInLastRow = 0;
    examining = ink.palette().allowsColor() && sheet.seeksColor();
    if (examining) {
      planes.start(ink.palette(), width > 0 ? width : Row.MOST_BYTES / 3);
    }
  }

  private void skipRows(int rows) {
    cursor.moveDown(rows * rowHeight, true);
    colorInLastRow = 0;
    if (examining) {
      planes.clear();
    }
  }

  private void beginPlane(int method) {
    Packing packing = packing(method);
    if (packing == null || !planes.canBeExamined()) {
      sheet.markGuessingColor();
      examining = false;
    } else {
      planes.current().begin(packing);
    }
  }

  private void endPlane() {
    if (examining && endsRow) {
      colorInLastRow = planes.endRow();
      sheet.addColor(colorInLastRow * pixelArea);
    } else if (examining) {
      planes.next();
    }
  }

  /** A block of rows, each after its method and a 16-bit count of bytes or of rows. */
  private void readAdaptive(ByteBuffer data, int from, int to) {
    int at = from;
    while (at < to) {
      if (rowBytesLeft > 0) {
        int end = Math.min(to, at + rowBytesLeft);
        rowBytesLeft -= end - at;
        if (examining) {
          planes.current().read(data, at, end);
        }
        if (rowBytesLeft == 0) {
          endPlane();
        }
        at = end;
      } else {
        header = header << 8 | (data.get(at++) & 0xFF);
        if (++headerBytes == 3) {
          headerBytes = 0;
          adaptiveRow(header >> 16 & 0xFF, header & 0xFFFF);
        }
      }
    }
  }

  private void adaptiveRow(int kind, int count) {
    examining = examining && sheet.seeksColor();
    if (kind == EMPTY_ROWS) {
      skipRows(count);
    } else if (kind == REPEATED_ROWS) {
      cursor.moveDown(count * rowHeight, true);
      sheet.addColor(pixelArea * colorInLastRow * count);
    } else {
      cursor.moveDown(rowHeight, true);
      rowBytesLeft = count;
      endsRow = true;
      if (examining) {
        beginPlane(kind);
      }
      if (count == 0) {
        endPlane();
      }
    }
  }

  private static @Nullable Packing packing(int method) {
    return switch (method) {
      case 0 -> Packing.NONE;
      case 1 -> Packing.RUN_LENGTH;
      case 2 -> Packing.PACK_BITS;
      case 3 -> Packing.DELTA;
      case 9 -> Packing.REPLACEMENT_DELTA;
      default -> null;
    };
  }
}
