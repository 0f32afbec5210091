package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.io.InputStream;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.common.function.PDFunction;
import org.jspecify.annotations.Nullable;

/** Reads and remembers colour spaces (ISO 32000-1 §8.6). */
final class PdfSpaces {
  private static final int DEEPEST = 8;
  private static final int MOST_COLORANTS = 32;
  private static final int MOST_REMEMBERED = 256;
  private static final Set<String> NEUTRAL_COLORANTS = Set.of("All", "None", "Black");

  private final IdentityHashMap<COSBase, InkSpace> known = new IdentityHashMap<>();

  /** A pattern space stands for the space of its uncoloured patterns. */
  InkSpace of(@Nullable COSBase definition, COSDictionary names) throws IOException {
    return read(definition, names, 0);
  }

  private InkSpace read(@Nullable COSBase definition, COSDictionary names, int depth)
      throws IOException {
    OverLimit.check(depth, DEEPEST, "colour spaces within each other");
    COSBase resolved = Cos.resolve(definition);
    if (resolved instanceof COSName name) {
      return switch (name.getName()) {
        case "DeviceGray", "G", "CalGray", "Pattern" -> InkSpace.GRAY;
        case "DeviceRGB", "RGB", "CalRGB" -> InkSpace.RGB;
        case "DeviceCMYK", "CMYK", "CalCMYK" -> InkSpace.CMYK;
        default ->
            read(Cos.dictionary(names.getItem(COSName.COLORSPACE)).getItem(name), names, depth + 1);
      };
    }
    if (!(resolved instanceof COSArray array) || array.size() == 0) {
      throw new IOException("A colour space is missing.");
    }
    InkSpace space = known.get(array);
    if (space == null) {
      space =
          array.size() == 1
              ? read(array.get(0), names, depth + 1)
              : family(array, names, depth + 1);
      if (known.size() == MOST_REMEMBERED) {
        known.clear();
      }
      known.put(array, space);
    }
    return space;
  }

  private InkSpace family(COSArray array, COSDictionary names, int depth) throws IOException {
    return switch (Cos.name(array.get(0))) {
      case "ICCBased" -> profiled(Cos.dictionary(array.get(1)), names, depth);
      case "Lab" -> lab(Cos.numbers(Cos.dictionary(array.get(1)).getItem(COSName.RANGE)));
      case "Indexed", "I" ->
          indexed(
              read(array.get(1), names, depth), (int) Cos.number(array.get(2)), array.getObject(3));
      case "Separation", "DeviceN" ->
          tinted(Cos.items(array.get(1)), read(array.get(2), names, depth), array.getObject(3));
      case "Pattern" -> read(array.get(1), names, depth);
      default -> read(array.get(0), names, depth);
    };
  }

  private InkSpace profiled(COSDictionary profile, COSDictionary names, int depth)
      throws IOException {
    List<COSBase> alternate = Cos.items(profile.getItem(COSName.ALTERNATE));
    boolean lab = !alternate.isEmpty() && Cos.name(alternate.get(0)).equals("Lab");
    return lab
        ? read(profile.getItem(COSName.ALTERNATE), names, depth)
        : InkSpace.device(profile.getInt(COSName.N));
  }

  private static InkSpace lab(float[] range) {
    return InkSpace.lab(range.length == 4 ? range : new float[] {-100, 100, -100, 100});
  }

  private static InkSpace indexed(InkSpace base, int highest, @Nullable COSBase lookup)
      throws IOException {
    int[] colors = new int[Math.max(0, Math.min(255, highest)) + 1];
    byte[] table = lookup instanceof COSString string ? string.getBytes() : new byte[0];
    if (lookup instanceof PdfStream stream) {
      try (InputStream data = stream.decoded()) {
        table = data.readNBytes(colors.length * base.components());
      }
    }
    PixelLayout entries = new PixelLayout(base, 8);
    float[] levels = new float[base.components()];
    for (int i = 0, at = 0; i < colors.length; i++) {
      for (int component = 0; component < levels.length; component++, at++) {
        levels[component] = at < table.length ? table[at] & 0xFF : 0;
      }
      colors[i] = entries.toRgb(levels);
    }
    return InkSpace.palette(colors);
  }

  private static InkSpace tinted(List<COSBase> colorants, InkSpace alternate, COSBase transform)
      throws IOException {
    OverLimit.check(colorants.size(), MOST_COLORANTS, "inks in a colour space");
    if (colorants.stream().map(Cos::name).allMatch(NEUTRAL_COLORANTS::contains)) {
      return new InkSpace(
          colorants.size(), tints -> Rgb.of(1 - tints[0], 1 - tints[0], 1 - tints[0]));
    }
    PDFunction function = PDFunction.create(transform);
    return new InkSpace(colorants.size(), tints -> alternate.toRgb(function.eval(tints)));
  }
}
