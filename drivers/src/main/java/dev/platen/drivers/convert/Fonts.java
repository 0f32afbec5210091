package dev.platen.drivers.convert;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.font.CIDFontMapping;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.pdfbox.pdmodel.font.FontMapping;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * The bundled fonts, which also stand in for those that a PDF does not embed and the machine does
 * not have. PDFBox alone would set them all in one regular face without serifs.
 */
final class Fonts implements FontMapper {
  static final String MONOSPACED = "DejaVuSansMono";
  static final String SANS = "DejaVuSansCondensed";
  private static final String SERIF = "DejaVuSerifCondensed";
  private static final Pattern FIXED_NAMES = Pattern.compile("courier|mono(?!type)|consol");
  private static final Pattern SERIF_NAMES =
      Pattern.compile("times|georgia|garamond|cambria|palatino|(?<!sans)serif");
  private static final Pattern SYMBOL_NAMES = Pattern.compile("symbol|dingbats");

  private final FontMapper machine;
  private final Map<String, TrueTypeFont> loaded = new HashMap<>();

  private Fonts(FontMapper machine) {
    this.machine = machine;
  }

  /** For the whole process. */
  static void install() {
    FontMappers.set(new Fonts(FontMappers.instance()));
  }

  static TrueTypeFont bundled(String name) {
    try (InputStream data =
        Objects.requireNonNull(Fonts.class.getResourceAsStream("fonts/" + name + ".ttf"), name)) {
      TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(data));
      font.setEnableGsub(false); // A ligature would take one column for two letters.
      return font;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public FontMapping<TrueTypeFont> getTrueTypeFont(
      @Nullable String name, @Nullable PDFontDescriptor descriptor) {
    FontMapping<TrueTypeFont> found = machine.getTrueTypeFont(name, descriptor);
    TrueTypeFont standIn = found.isFallback() ? standIn(name, descriptor) : null;
    return standIn == null ? found : new FontMapping<>(standIn, true);
  }

  @Override
  public FontMapping<FontBoxFont> getFontBoxFont(
      @Nullable String name, @Nullable PDFontDescriptor descriptor) {
    FontMapping<FontBoxFont> found = machine.getFontBoxFont(name, descriptor);
    TrueTypeFont standIn = found.isFallback() ? standIn(name, descriptor) : null;
    return standIn == null ? found : new FontMapping<>(standIn, true);
  }

  @Override
  public CIDFontMapping getCIDFont(
      String name, PDFontDescriptor descriptor, PDCIDSystemInfo system) {
    return machine.getCIDFont(name, descriptor, system);
  }

  /** Null for a regular face without serifs, where PDFBox's Liberation Sans is the better match. */
  private @Nullable TrueTypeFont standIn(
      @Nullable String fontName, @Nullable PDFontDescriptor descriptor) {
    String name = String.valueOf(fontName).toLowerCase(Locale.ROOT);
    boolean fixed =
        FIXED_NAMES.matcher(name).find() || (descriptor != null && descriptor.isFixedPitch());
    boolean serif =
        SERIF_NAMES.matcher(name).find() || (descriptor != null && descriptor.isSerif());
    boolean slanted =
        name.contains("italic")
            || name.contains("oblique")
            || (descriptor != null && descriptor.isItalic());
    boolean symbols = SYMBOL_NAMES.matcher(name).find();
    String family = symbols ? SANS : fixed ? MONOSPACED : serif ? SERIF : SANS;
    String slant = family.equals(SERIF) ? "Italic" : "Oblique";
    String style = (name.contains("bold") ? "Bold" : "") + (slanted ? slant : "");
    if (family.equals(SANS) && style.isEmpty() && !symbols) {
      return null;
    }
    return loaded.computeIfAbsent(style.isEmpty() ? family : family + "-" + style, Fonts::bundled);
  }
}
