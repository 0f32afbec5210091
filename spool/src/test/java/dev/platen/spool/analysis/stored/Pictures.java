package dev.platen.spool.analysis.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Random;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Makes images with Java's own writers, which share no code with the readers under test. */
final class Pictures {
  private Pictures() {}

  /** Grey noise, which exercises every filter and code width, with a small patch near its end. */
  static BufferedImage noise(int type, Color patch) {
    Random random = new Random(1);
    BufferedImage image = new BufferedImage(301, 203, type);
    for (int i = 0; i < 301 * 203; i++) {
      image.setRGB(i % 301, i / 301, Rgb.OPAQUE | 0x010101 * random.nextInt(256));
    }
    Graphics2D pen = image.createGraphics();
    pen.setColor(patch);
    pen.fillRect(280, 184, 16, 16);
    pen.dispose();
    return image;
  }

  static byte[] write(String format, Consumer<ImageWriteParam> options, BufferedImage... images)
      throws IOException {
    ImageWriter writer = builtIn(format);
    ImageWriteParam chosen = writer.getDefaultWriteParam();
    options.accept(chosen);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(images[0], null, null), chosen);
      for (int i = 1; i < images.length; i++) {
        writer.writeInsert(i, new IIOImage(images[i], null, null), chosen);
      }
    }
    return bytes.toByteArray();
  }

  static byte[] write(String format, BufferedImage... images) throws IOException {
    return write(format, options -> {}, images);
  }

  /** A JPEG of one colour, whose four samples are stored as given. */
  static byte[] fourChannelJpeg(int adobeTransform, int... samples) throws IOException {
    var raster = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 16, 16, 4, null);
    for (int i = 0; i < 256; i++) {
      raster.setPixel(i % 16, i / 16, samples);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriter writer = builtIn("jpeg");
      writer.setOutput(out);
      writer.write(new IIOImage(raster, null, null));
    }
    String adobe = "\377\356\0\16Adobe\0d\0\0\0\0" + (char) adobeTransform;
    return new StringBuilder(bytes.toString(ISO_8859_1))
        .insert(2, adobe)
        .toString()
        .getBytes(ISO_8859_1);
  }

  /**
   * A big-endian TIFF whose data starts at byte 8. Each page is tags, each followed by its value.
   */
  static byte[] tiff(byte[] data, int[]... pages) {
    ByteBuffer file = ByteBuffer.allocate(data.length + 8 + 256 * pages.length);
    file.putInt(0x4D4D002A).putInt(8 + data.length).put(data);
    for (int[] fields : pages) {
      file.putShort((short) (fields.length / 2));
      for (int i = 0; i < fields.length; i += 2) {
        boolean fraction = fields[i] == 282 || fields[i] == 283;
        file.putShort((short) fields[i])
            .putShort((short) (fraction ? 5 : 4))
            .putInt(1)
            .putInt(fields[i + 1]);
      }
      file.putInt(file.position() + 4);
    }
    return Arrays.copyOf(file.putInt(file.position() - 4, 0).array(), file.position());
  }

  private static ImageWriter builtIn(String format) {
    Iterator<ImageWriter> all = ImageIO.getImageWritersByFormatName(format);
    ImageWriter writer = all.next();
    while (!writer.getClass().getModule().isNamed()) {
      writer = all.next();
    }
    return writer;
  }
}
