package dev.platen.spool.analysis.stored;

import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceCMYK;

/**
 * What mixtures of cyan, magenta, yellow and black look like. A neutral grey takes more cyan than
 * magenta or yellow, so simple arithmetic would call it colour; this interpolates in a table made,
 * when first needed, from the SWOP press profile that comes with PDFBox.
 */
final class ProcessInks {
  private static final int INKS = 4;
  private static final int STEPS = 11;

  private ProcessInks() {}

  static int toRgb(float[] inks) {
    if (inks[0] <= 0 && inks[1] <= 0 && inks[2] <= 0) {
      return Rgb.of(1 - inks[3], 1 - inks[3], 1 - inks[3]);
    }
    double red = 0;
    double green = 0;
    double blue = 0;
    for (int corner = 0; corner < 1 << INKS; corner++) {
      int index = 0;
      double weight = 1 / 255.0;
      for (int ink = 0; ink < INKS; ink++) {
        double place = Rgb.unit(inks[ink]) * (STEPS - 1);
        int below = Math.min(STEPS - 2, (int) place);
        int above = (corner >> ink) & 1;
        weight *= above == 1 ? place - below : 1 - (place - below);
        index = index * STEPS + below + above;
      }
      int rgb = Table.COLORS[index];
      red += weight * ((rgb >> 16) & 0xFF);
      green += weight * ((rgb >> 8) & 0xFF);
      blue += weight * (rgb & 0xFF);
    }
    return Rgb.of(red, green, blue);
  }

  private static final class Table {
    static final int[] COLORS = convertAll();

    private static int[] convertAll() {
      int count = STEPS * STEPS * STEPS * STEPS;
      WritableRaster mixtures =
          Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, count, 1, INKS, null);
      for (int index = 0; index < count; index++) {
        for (int ink = INKS - 1, rest = index; ink >= 0; ink--, rest /= STEPS) {
          mixtures.setSample(index, 0, ink, Math.round(rest % STEPS * 255f / (STEPS - 1)));
        }
      }
      try {
        return PDDeviceCMYK.INSTANCE.toRGBImage(mixtures).getRGB(0, 0, count, 1, null, 0, count);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
