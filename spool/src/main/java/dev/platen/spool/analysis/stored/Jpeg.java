package dev.platen.spool.analysis.stored;

import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;

/**
 * A JPEG image (ITU-T T.81). Java's decoder is given only the segments that it needs and asked for
 * raw samples, so odd metadata cannot upset it and no colour conversion is paid for.
 */
final class Jpeg {
  private static final int START_OF_IMAGE = 0xD8;
  private static final int START_OF_SCAN = 0xDA;
  private static final int END_OF_IMAGE = 0xD9;
  private static final int ADOBE = 0xEE;
  private static final int JFIF = 0xE0;
  private static final Set<Integer> TABLES = Set.of(0xC4, 0xCC, 0xDB, 0xDD);
  private static final int MOST_TABLE_BYTES = 256 * 1024;
  private static final int MOST_DECODED_BYTES = 16 * Budget.MEGABYTE;

  /** An image in several scans is held whole outside the heap, at two bytes a sample. */
  private static final long MOST_BUFFERED_SAMPLES = 200_000_000;

  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private final Source scans;
  private Grid size = new Grid(0, 0);
  private int components;
  private int adobeTransform = -1;
  private boolean jfif;
  private boolean namedRgb;
  private boolean severalScans;

  /** Reads the header. Borrows the source. */
  Jpeg(Source source) throws IOException {
    head.write(0xFF);
    head.write(START_OF_IMAGE);
    for (int marker = nextMarker(source); marker != START_OF_SCAN; marker = nextMarker(source)) {
      if (marker < 0xD0 || marker > END_OF_IMAGE) {
        readSegment(marker, source.take(source.take(2).getChar() - 2));
      }
    }
    if (size.width() == 0 || components == 0) {
      throw new IOException("The JPEG has no frame.");
    }
    scans = source.from(source.getPosition() - 2);
    severalScans |= source.take(3).get(2) < components;
  }

  Grid size() {
    return size;
  }

  int components() {
    return components;
  }

  /** Adobe's programs store CMYK with 0 for full ink, and others follow them. */
  boolean isInverted() {
    return components == 4 && adobeTransform >= 0;
  }

  /** Whether the samples are luma and chroma, given what the surrounding format supposes. */
  boolean isYcc(boolean supposed) {
    if (components < 3) {
      return false;
    }
    return adobeTransform >= 0 ? adobeTransform > 0 : supposed && (jfif || !namedRgb);
  }

  void decodeInto(Sampler sampler, int left, int top, Budget budget) throws IOException {
    long samples = size.pixels() * components;
    if (severalScans) {
      OverLimit.check(samples, MOST_BUFFERED_SAMPLES, "samples in a progressive JPEG");
    }
    int step =
        Math.max(
            sampler.affordableStep(),
            (int) Math.ceil(Math.sqrt((double) samples / MOST_DECODED_BYTES)));
    Raster raster = JpegReader.read(scans.after(head.toByteArray()), step, budget);
    byte[] rows = ((DataBufferByte) raster.getDataBuffer()).getData();
    Grid decoded = new Grid(raster.getWidth(), raster.getHeight());
    sampler.read(new ByteArrayInputStream(rows), decoded, new Sampler.Place(left, top, step, step));
  }

  private void readSegment(int marker, ByteBuffer body) {
    if (marker == ADOBE && body.limit() >= 12 && body.getInt(0) == 0x41646F62) { // "Adob"
      adobeTransform = body.get(11) & 0xFF;
    } else if (marker == JFIF) {
      jfif = true;
    } else if (TABLES.contains(marker)) {
      keep(marker, body);
    } else if (marker >= 0xC0 && marker <= 0xCF) {
      size = new Grid(body.getChar(3), body.getChar(1));
      components = body.get(5) & 0xFF;
      namedRgb = components == 3 && body.get(6) == 'R' && body.get(9) == 'G';
      severalScans |= marker > 0xC1;
      keep(marker, body);
    }
  }

  private void keep(int marker, ByteBuffer body) {
    OverLimit.check(head.size(), MOST_TABLE_BYTES, "bytes of JPEG tables");
    head.writeBytes(
        ByteBuffer.allocate(4)
            .putChar((char) (0xFF00 | marker))
            .putChar((char) (body.limit() + 2))
            .array());
    head.write(body.array(), body.arrayOffset(), body.limit());
  }

  private static int nextMarker(Source source) throws IOException {
    int before = 0;
    for (int next = source.read(); next >= 0; before = next, next = source.read()) {
      if (before == 0xFF && next != 0xFF && next > 1) {
        return next;
      }
    }
    throw new EOFException("The JPEG has no image data.");
  }
}
