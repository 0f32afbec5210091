package dev.platen.drivers.convert;

import dev.platen.spool.analysis.scan.Chroma;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBufferInt;
import java.awt.image.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Pixels in sRGB, top row first. A row without colour has a byte to a pixel, and equal neighbours
 * are one array, so that most pages take little memory. Rows are never changed.
 */
final class Bitmap {
  /** Channels no further apart than this are grey that a colour conversion has disturbed. */
  private static final int NOISE = 8;

  private final int width;
  private final List<byte[]> rows = new ArrayList<>();
  private boolean tinted;
  private long colorPixels;

  Bitmap(int width) {
    this.width = width;
  }

  /** Lays {@code image} on white. */
  static Bitmap of(BufferedImage image) {
    int width = image.getWidth();
    Bitmap bitmap = new Bitmap(width);
    ColorModel model = image.getColorModel();
    if (model.getColorSpace().getType() == ColorSpace.TYPE_GRAY
        && model.getComponentSize(0) <= 16) {
      bitmap.addGraySamples(image);
      return bitmap;
    }
    BufferedImage strip =
        new BufferedImage(width, Math.min(64, image.getHeight()), BufferedImage.TYPE_INT_RGB);
    for (int top = 0; top < image.getHeight(); top += strip.getHeight()) {
      int rows = Math.min(strip.getHeight(), image.getHeight() - top);
      Graphics2D graphics = cleared(strip);
      graphics.drawImage(image.getSubimage(0, top, width, rows), 0, 0, null);
      graphics.dispose();
      bitmap.add(strip, rows);
    }
    return bitmap;
  }

  /** Makes an image of {@code TYPE_INT_RGB} white. The caller disposes of the result. */
  static Graphics2D cleared(BufferedImage image) {
    Arrays.fill(pixels(image), 0xFFFFFF);
    Graphics2D graphics = image.createGraphics();
    graphics.setBackground(Color.WHITE);
    return graphics;
  }

  int width() {
    return width;
  }

  int height() {
    return rows.size();
  }

  /** Whether there is any colour to be seen, however pale or small. */
  boolean isTinted() {
    return tinted;
  }

  /** Whether there is enough colour to be charged for, by the rule that counting uses. */
  boolean countsAsColor(int dpi) {
    return colorPixels * 72 * 72 >= (long) Chroma.LEAST_SQUARE_POINTS * dpi * dpi;
  }

  boolean isBlackAndWhite() {
    for (byte[] row : rows) {
      if (row.length > width) {
        return false;
      }
      for (byte level : row) {
        if (level != 0 && level != -1) {
          return false;
        }
      }
    }
    return true;
  }

  /** Takes a row of one or three bytes to a pixel, which the caller must not change afterwards. */
  void add(byte[] row) {
    byte[] kept = row.length == width || hasColor(row) ? row : gray(row);
    byte[] last = rows.isEmpty() ? kept : rows.get(rows.size() - 1);
    rows.add(Arrays.equals(last, kept) ? last : kept);
  }

  /** Takes the first rows of an image of {@code TYPE_INT_RGB} and of the same width. */
  void add(BufferedImage band, int count) {
    int[] pixels = pixels(band);
    for (int from = 0; from < count * width; from += width) {
      add(packed(pixels, from));
    }
  }

  /** A row as three bytes to a pixel, or as one of grey. It must not be changed. */
  byte[] row(int y, boolean color) {
    byte[] row = rows.get(y);
    if (!color) {
      return row.length == width ? row : gray(row);
    } else if (row.length > width) {
      return row;
    }
    byte[] rgb = new byte[3 * width];
    for (int x = 0; x < width; x++) {
      rgb[3 * x] = row[x];
      rgb[3 * x + 1] = row[x];
      rgb[3 * x + 2] = row[x];
    }
    return rgb;
  }

  boolean isSameRow(int one, int other) {
    return Arrays.equals(rows.get(one), rows.get(other));
  }

  Bitmap gray() {
    Bitmap gray = new Bitmap(width);
    for (int y = 0; y < height(); y++) {
      gray.add(row(y, false));
    }
    return gray;
  }

  boolean isWhite(int y) {
    for (byte level : rows.get(y)) {
      if (level != -1) {
        return false;
      }
    }
    return true;
  }

  BufferedImage image(Rectangle part) {
    BufferedImage image = new BufferedImage(part.width, part.height, BufferedImage.TYPE_INT_RGB);
    int[] pixels = pixels(image);
    for (int y = 0, to = 0; y < part.height; y++) {
      byte[] row = rows.get(part.y + y);
      for (int x = part.x; x < part.x + part.width; x++) {
        pixels[to++] =
            row.length == width
                ? (row[x] & 0xFF) * 0x010101
                : (row[3 * x] & 0xFF) << 16
                    | (row[3 * x + 1] & 0xFF) << 8
                    | (row[3 * x + 2] & 0xFF);
      }
    }
    return image;
  }

  /** Averages blocks of pixels. */
  Bitmap shrunk(int across, int down) {
    if (across == 1 && down == 1) {
      return this;
    }
    Bitmap small = new Bitmap((width + across - 1) / across);
    int channels = tinted ? 3 : 1;
    for (int top = 0; top < height(); top += down) {
      int tall = Math.min(down, height() - top);
      long[] sums = new long[width * channels];
      for (int y = top; y < top + tall; y++) {
        byte[] row = row(y, tinted);
        for (int i = 0; i < sums.length; i++) {
          sums[i] += row[i] & 0xFF;
        }
      }
      small.add(averages(sums, channels, across, tall));
    }
    return small;
  }

  private byte[] averages(long[] sums, int channels, int across, int tall) {
    byte[] row = new byte[(width + across - 1) / across * channels];
    for (int left = 0, to = 0; left < width; left += across) {
      int wide = Math.min(across, width - left);
      for (int channel = 0; channel < channels; channel++) {
        long sum = 0;
        for (int x = left; x < left + wide; x++) {
          sum += sums[x * channels + channel];
        }
        row[to++] = (byte) (sum / ((long) wide * tall));
      }
    }
    return row;
  }

  /** The weights are those of PDF's own conversion to grey (ISO 32000-1 §10.3.2). */
  static int luma(int red, int green, int blue) {
    return (77 * red + 151 * green + 28 * blue + 128) >> 8;
  }

  private byte[] gray(byte[] rgb) {
    byte[] row = new byte[width];
    for (int x = 0; x < width; x++) {
      row[x] = (byte) luma(rgb[3 * x] & 0xFF, rgb[3 * x + 1] & 0xFF, rgb[3 * x + 2] & 0xFF);
    }
    return row;
  }

  /** Also takes note of how much. */
  private boolean hasColor(byte[] rgb) {
    boolean any = false;
    for (int at = 0; at < rgb.length; at += 3) {
      if (rgb[at] != rgb[at + 1] || rgb[at] != rgb[at + 2]) {
        int red = rgb[at] & 0xFF;
        int green = rgb[at + 1] & 0xFF;
        int blue = rgb[at + 2] & 0xFF;
        any = true;
        tinted =
            tinted
                || Math.max(red, Math.max(green, blue)) - Math.min(red, Math.min(green, blue))
                    > NOISE;
        colorPixels += Chroma.isColor(red, green, blue) ? 1 : 0;
      }
    }
    return any;
  }

  private byte[] packed(int[] pixels, int from) {
    byte[] row = new byte[width];
    int differences = 0;
    for (int x = 0; x < width; x++) {
      int pixel = pixels[from + x];
      row[x] = (byte) pixel;
      differences |= pixel ^ pixel >> 8;
    }
    if ((differences & 0xFFFF) == 0) {
      return row;
    }
    byte[] rgb = new byte[3 * width];
    for (int x = 0; x < width; x++) {
      int pixel = pixels[from + x];
      rgb[3 * x] = (byte) (pixel >> 16);
      rgb[3 * x + 1] = (byte) (pixel >> 8);
      rgb[3 * x + 2] = (byte) pixel;
    }
    return rgb;
  }

  /** Java takes grey samples to be linear, and would lighten them if it drew them. */
  private void addGraySamples(BufferedImage image) {
    ColorModel model = image.getColorModel();
    Raster raster = image.getRaster();
    int bands = raster.getNumBands();
    float most = (1 << model.getComponentSize(0)) - 1;
    int[] samples = new int[width * bands];
    for (int y = 0; y < image.getHeight(); y++) {
      raster.getPixels(0, y, width, 1, samples);
      byte[] row = new byte[width];
      for (int x = 0; x < width; x++) {
        float alpha = model.hasAlpha() ? samples[x * bands + 1] / most : 1;
        float level = samples[x * bands] / most * (model.isAlphaPremultiplied() ? 1 : alpha);
        row[x] = (byte) (int) (255 * Math.min(1, level + 1 - alpha) + 0.5f);
      }
      add(row);
    }
  }

  private static int[] pixels(BufferedImage image) {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }
}
