package dev.platen.spool.analysis.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/** An image in a PDF (ISO 32000-1 §8.9). Its methods throw IOException if it cannot be decoded. */
record PdfImage(PdfStream stream, COSDictionary names, Resources resources) {
  private static final Thumbnail.Colorfulness NEUTRAL = new Thumbnail.Colorfulness(0, 0);

  /** Where the JP2 header box of a JPEG 2000 image is looked for. */
  private static final int JP2_HEADER_WITHIN = 512;

  /** The pixels that an image covers under this transform. */
  static Grid sizeUnder(AffineTransform toPixels) {
    return Grid.covering(
        Math.hypot(toPixels.getScaleX(), toPixels.getShearY()),
        Math.hypot(toPixels.getShearX(), toPixels.getScaleY()));
  }

  /** A stencil has no colour of its own, and is painted with the fill colour. */
  boolean isStencil() {
    return stream.getBoolean(COSName.IMAGE_MASK, false);
  }

  Thumbnail.Colorfulness colorfulness(Grid size) throws IOException {
    if (isAlwaysGray()) {
      return NEUTRAL;
    }
    Thumbnail colors = samples(layout(), size);
    Thumbnail.Colorfulness unmasked = colors.colorfulness();
    return unmasked.share() == 0 || mask() == null ? unmasked : masked(colors, size).colorfulness();
  }

  /** How a grey image is shaded does not matter, only what it covers; so it comes out white. */
  Thumbnail thumbnail(Grid size, int fill) throws IOException {
    if (isStencil()) {
      return Thumbnail.flat(fill).through(opacity(size, true));
    }
    boolean plainGray =
        isAlwaysGray() && !(stream.getDictionaryObject(COSName.MASK) instanceof COSArray);
    return masked(plainGray ? Thumbnail.flat(Rgb.WHITE) : samples(layout(), size), size);
  }

  /** For an image that could not be decoded, or whose mask could not. */
  boolean isKnownGray(Grid size) {
    try {
      return isAlwaysGray() || samples(layout(), size).colorfulness().share() == 0;
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  private boolean isAlwaysGray() throws IOException {
    if (lastFilter().equals("JPXDecode") && !stream.containsKey(COSName.COLORSPACE)) {
      try (Source data = stream.beforeLastFilter()) {
        String start = new String(data.stream().readNBytes(JP2_HEADER_WITHIN), ISO_8859_1);
        int header = start.indexOf("ihdr"); // then height, width and the number of components
        return header >= 0 && start.charAt(header + 13) < 3 && !start.contains("pclr");
      }
    }
    return layout().isAlwaysGray();
  }

  private @Nullable PdfStream mask() {
    return stream.getDictionaryObject(COSName.SMASK) instanceof PdfStream soft
        ? soft
        : stream.getDictionaryObject(COSName.MASK) instanceof PdfStream stencil ? stencil : null;
  }

  private Thumbnail masked(Thumbnail colors, Grid size) throws IOException {
    PdfStream mask = mask();
    if (mask == null) {
      return colors;
    }
    boolean soft = stream.getDictionaryObject(COSName.SMASK) instanceof PdfStream;
    return colors.through(new PdfImage(mask, names, resources).opacity(size, !soft));
  }

  /** Reads a mask so that white is opaque. A stencil is opaque where its samples decode to 0. */
  private Thumbnail opacity(Grid size, boolean stencil) throws IOException {
    PixelLayout layout = layoutIn(InkSpace.GRAY);
    if (stencil) {
      layout.decode = new float[] {1 - layout.decode[0], 1 - layout.decode[1]};
    }
    return samples(layout, size);
  }

  private PixelLayout layout() throws IOException {
    PixelLayout layout = layoutIn(resources.spaces().of(stream.getItem(COSName.COLORSPACE), names));
    float[] key = Cos.numbers(stream.getItem(COSName.MASK));
    if (key.length == layout.decode.length) {
      layout.colorKey = new int[key.length];
      Arrays.setAll(layout.colorKey, i -> (int) key[i]);
    }
    return layout;
  }

  private PixelLayout layoutIn(InkSpace space) throws IOException {
    boolean ownDepth = isJpeg() || lastFilter().equals("JPXDecode");
    PixelLayout layout =
        new PixelLayout(space, ownDepth ? 8 : stream.getInt(COSName.BITS_PER_COMPONENT, 1));
    float[] decode = Cos.numbers(stream.getItem(COSName.DECODE));
    if (decode.length == layout.decode.length) {
      layout.decode = decode;
    }
    return layout;
  }

  private Thumbnail samples(PixelLayout layout, Grid wanted) throws IOException {
    if (isJpeg()) {
      return jpegSamples(layout, wanted);
    }
    Grid size = new Grid(stream.getInt(COSName.WIDTH, 0), stream.getInt(COSName.HEIGHT, 0));
    try (InputStream rows = stream.decoded()) {
      Sampler sampler = new Sampler(size, wanted, layout, resources.budget());
      sampler.read(rows, size, Sampler.Place.WHOLE);
      return sampler.thumbnail();
    }
  }

  private Thumbnail jpegSamples(PixelLayout declared, Grid wanted) throws IOException {
    try (Source data = stream.beforeLastFilter()) {
      Jpeg jpeg = new Jpeg(data);
      PixelLayout layout =
          jpeg.components() == declared.samples
              ? declared
              : layoutIn(InkSpace.device(jpeg.components()));
      COSDictionary parameters = PdfFilters.parameters(stream, PdfFilters.of(stream).size() - 1);
      layout.ycc =
          jpeg.isYcc(parameters.getInt("ColorTransform", jpeg.components() == 3 ? 1 : 0) != 0);
      Sampler sampler = new Sampler(jpeg.size(), wanted, layout, resources.budget());
      jpeg.decodeInto(sampler, 0, 0, resources.budget());
      return sampler.thumbnail();
    }
  }

  private boolean isJpeg() {
    return lastFilter().startsWith("DCT");
  }

  private String lastFilter() {
    List<String> filters = PdfFilters.of(stream);
    return filters.isEmpty() ? "" : filters.get(filters.size() - 1);
  }
}
