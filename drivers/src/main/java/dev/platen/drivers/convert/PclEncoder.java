package dev.platen.drivers.convert;

import dev.platen.spool.analysis.scan.Paper;
import dev.platen.spool.conversion.ConversionException;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.PrintOptions.Quality;
import dev.platen.spool.pages.Sides;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Writes PCL 5: halftones in 5e, or 24-bit pixels in 5c for a side with colour. */
final class PclEncoder implements Encoder {
  private static final String RESET = "\033E";
  private static final int CUSTOM_PAPER = 101;
  private static final int PACK_BITS = 2;
  private static final int DELTA_ROW = 3;
  private static final int METHOD_COMMAND_BYTES = 5;
  private static final int LONGEST_TRANSFER = 32_767;

  /** Configure Image Data: RGB, given directly by each pixel, with 8 bits to a channel. */
  private static final String RGB = "\033*v6W\0\3\0\10\10\10";

  private static final String BLACK_AND_WHITE = "\033*r1U";

  private final Order order;
  private final int dpi;
  private final Halftone halftone;
  private @Nullable PageSize loaded;

  private int method;

  PclEncoder(Order order, int dpi) {
    this.order = order;
    this.dpi = dpi;
    this.halftone = new Halftone(dpi);
  }

  @Override
  public void beginJob(OutputStream out, int sides) throws IOException {
    PrintOptions options = order.options();
    Encoder.print(out, RESET);
    Sides asked = options.sides();
    if (asked != null) {
      command(
          out,
          "&l",
          switch (asked) {
            case ONE_SIDED -> 0;
            case TWO_SIDED_LONG_EDGE -> 1;
            case TWO_SIDED_SHORT_EDGE -> 2;
          },
          'S');
    }
    OptionalInt tray = Trays.pcl(options.tray());
    if (tray.isPresent()) {
      command(out, "&l", tray.getAsInt(), 'H');
    }
    Quality quality = options.quality();
    if (quality != null) {
      command(out, "*o", Integer.signum(quality.compareTo(Quality.NORMAL)), 'M');
    }
  }

  /** Naming a size starts a new sheet, so that is done only when it changes. */
  @Override
  public void beginSide(OutputStream out, PageSize paper, int number) throws IOException {
    if (paper.equals(loaded)) {
      return;
    }
    loaded = paper;
    int code = Paper.pcl5Code(paper).orElse(CUSTOM_PAPER);
    command(out, "&l", code, 'A');
    if (code == CUSTOM_PAPER) {
      command(out, "&f", (int) Math.round(10 * Size.of(paper).width()), 'I');
      command(out, "&f", (int) Math.round(10 * Size.of(paper).height()), 'J');
    }
    Encoder.print(out, "\033&l0o0l0E"); // Portrait, no perforation skip and no top margin.
  }

  @Override
  public void side(OutputStream out, Bitmap rendered, PageSize paper, boolean back)
      throws IOException {
    boolean color = order.allowsColor() && rendered.isTinted();
    // The printer halftones colour itself, and a photograph at 600 dpi would be 100 MB.
    int coarser = color && dpi > 300 && order.options().quality() != Quality.HIGH ? 2 : 1;
    Bitmap bitmap = color ? rendered.shrunk(coarser, coarser) : rendered.gray();
    int left = Math.min(logicalPageOffset(paper) * dpi / coarser / 300, (bitmap.width() - 1) / 2);
    int width = bitmap.width() - 2 * left;
    Encoder.print(out, color ? RGB : "");
    command(out, "*t", dpi / coarser, 'R');
    command(out, "*r", width, 'S');
    Encoder.print(out, "\033*p0x0Y\033*r1A");
    rows(out, bitmap, color, left, width);
    Encoder.print(out, "\033*rC" + (color ? BLACK_AND_WHITE : "") + "\f");
  }

  @Override
  public void endJob(OutputStream out) throws IOException {
    Encoder.print(out, RESET);
  }

  private void rows(OutputStream out, Bitmap bitmap, boolean color, int left, int width)
      throws IOException {
    byte[] seed = new byte[color ? 3 * width : (width + 7) / 8];
    byte[] runs = new byte[PackBits.bound(seed.length)];
    byte[] delta = new byte[runs.length];
    method = 0;
    int skipped = 0;
    for (int y = 0; y < bitmap.height(); y++) {
      // In RGB a zero is black, and printers differ on whether skipped rows are zeros or blank.
      if (!color && bitmap.isWhite(y)) {
        skipped++;
        continue;
      }
      if (skipped > 0) {
        command(out, "*b", skipped, 'Y');
        seed = new byte[seed.length];
        skipped = 0;
      }
      byte[] row =
          color
              ? Arrays.copyOfRange(bitmap.row(y, true), 3 * left, 3 * (left + width))
              : halftone.row(bitmap, y, left, width);
      int runBytes = PackBits.pcl(row, runs);
      int deltaBytes = DeltaRow.pack(row, seed, delta);
      if (runBytes + (method == PACK_BITS ? -METHOD_COMMAND_BYTES : METHOD_COMMAND_BYTES)
          < deltaBytes) {
        transfer(out, PACK_BITS, runs, runBytes);
      } else {
        transfer(out, DELTA_ROW, delta, deltaBytes);
      }
      seed = row;
    }
  }

  private void transfer(OutputStream out, int wanted, byte[] data, int length) throws IOException {
    if (length > LONGEST_TRANSFER) {
      throw new ConversionException("one of its pages is too wide for PCL");
    }
    if (method != wanted) {
      method = wanted;
      command(out, "*b", wanted, 'M');
    }
    command(out, "*b", length, 'W');
    out.write(data, 0, length);
  }

  /** How far PCL's origin lies from the paper's left edge, in 300ths of an inch. */
  private static int logicalPageOffset(PageSize paper) {
    return paper.pwgName().startsWith("na_") ? 75 : 71;
  }

  private static void command(OutputStream out, String family, int value, char letter)
      throws IOException {
    Encoder.print(out, "\033" + family + value + letter);
  }
}
