package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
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

/**
 * While open, gives this thread PDFBox's bundled font for every font that is not embedded. The
 * usual search of the system's fonts takes seconds, writes to the home folder and would make counts
 * differ between machines. Other users of PDFBox in the process keep that search.
 */
final class StandInFonts implements AutoCloseable {
  private static final String BUNDLED =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final ThreadLocal<Boolean> OPEN = ThreadLocal.withInitial(() -> false);

  static {
    FontMappers.set(new Mapper(FontMappers.instance(), bundledFont()));
  }

  private StandInFonts() {}

  static StandInFonts onThisThread() {
    OPEN.set(true);
    return new StandInFonts();
  }

  @Override
  public void close() {
    OPEN.remove();
  }

  private static TrueTypeFont bundledFont() {
    try (InputStream data =
        Objects.requireNonNull(FontMappers.class.getResourceAsStream(BUNDLED))) {
      return new TTFParser().parse(new RandomAccessReadBuffer(data));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Mapper(FontMapper usual, TrueTypeFont standIn) implements FontMapper {
    @Override
    public FontMapping<TrueTypeFont> getTrueTypeFont(String name, PDFontDescriptor descriptor) {
      return OPEN.get()
          ? new FontMapping<>(standIn, true)
          : usual.getTrueTypeFont(name, descriptor);
    }

    @Override
    public FontMapping<FontBoxFont> getFontBoxFont(String name, PDFontDescriptor descriptor) {
      return OPEN.get() ? new FontMapping<>(standIn, true) : usual.getFontBoxFont(name, descriptor);
    }

    @Override
    public CIDFontMapping getCIDFont(
        String name, PDFontDescriptor descriptor, PDCIDSystemInfo system) {
      return OPEN.get()
          ? new CIDFontMapping(null, standIn, true)
          : usual.getCIDFont(name, descriptor, system);
    }
  }
}
