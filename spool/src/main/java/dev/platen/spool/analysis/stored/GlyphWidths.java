package dev.platen.spool.analysis.stored;

import java.util.Arrays;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;

/** How far a font's glyphs advance, from its dictionary alone (ISO 32000-1 §9.6.2, §9.7.4.3). */
final class GlyphWidths {
  static final GlyphWidths UNKNOWN = new GlyphWidths();

  private static final int CIDS = 65_536;
  private static final int MOST_WIDTHS = 2 * CIDS;

  /** Stands in where no widths are given, as for the standard fonts. */
  private static final float TYPICAL = 0.55f;

  private float[] widths = {};
  private float otherwise = TYPICAL;
  private int codeBytes = 1;
  private boolean predictable;

  private GlyphWidths() {}

  GlyphWidths(COSDictionary font, PdfObjects objects) {
    String type = Cos.name(font.getItem(COSName.SUBTYPE));
    List<COSBase> descendants = Cos.items(font.getItem(COSName.DESCENDANT_FONTS));
    if (!descendants.isEmpty()) {
      COSDictionary glyphs = Cos.dictionary(descendants.get(0));
      codeBytes = 2;
      predictable = Cos.name(font.getItem(COSName.ENCODING)).equals("Identity-H");
      otherwise = glyphs.getFloat(COSName.DW, 1000) / 1000;
      objects.hold(readRanges(Cos.items(glyphs.getItem(COSName.W2)), 3));
      objects.hold(readRanges(Cos.items(glyphs.getItem(COSName.W)), 1));
    } else {
      predictable = !type.equals("Type3");
      double scale =
          predictable ? 0.001 : Cos.matrix(font.getItem(COSName.FONT_MATRIX)).getScaleX();
      float[] listed = Cos.numbers(font.getItem(COSName.WIDTHS));
      int first = font.getInt(COSName.FIRST_CHAR, 0);
      for (int i = 0; i < Math.min(256, listed.length); i++) {
        set(first + i, (float) (listed[i] * scale));
      }
    }
    objects.hold(4L * widths.length);
  }

  int codeBytes() {
    return codeBytes;
  }

  /** Whether the glyphs run along the line, and are about as large as the font size says. */
  boolean isPredictable() {
    return predictable;
  }

  /** In ems. */
  float of(int code) {
    return code < widths.length ? widths[code] : otherwise;
  }

  /**
   * Returns the bytes that ranges add to the entries. Rendering spells each range out, so vertical
   * metrics, with three values to a glyph, are measured too.
   */
  private long readRanges(List<COSBase> entries, int values) {
    long spelledOut = 0;
    for (int i = 0; i + 1 < entries.size(); ) {
      long first = (int) Cos.number(entries.get(i));
      if (Cos.resolve(entries.get(i + 1)) instanceof COSArray array) {
        spelledOut += array.size();
        OverLimit.check(spelledOut, MOST_WIDTHS, "widths in a font");
        for (int n = 0; values == 1 && n < array.size(); n++) {
          set(first + n, Cos.number(array.get(n)) / 1000);
        }
        i += 2;
      } else {
        long last = (int) Cos.number(entries.get(i + 1));
        spelledOut += Math.abs(last - first) + 1;
        OverLimit.check(Math.max(spelledOut, last), MOST_WIDTHS, "widths in a font");
        for (long code = first; values == 1 && i + 2 < entries.size() && code <= last; code++) {
          set(code, Cos.number(entries.get(i + 2)) / 1000);
        }
        i += 2 + values;
      }
    }
    return 80 * spelledOut;
  }

  private void set(long code, float width) {
    if (code < 0 || code >= CIDS) {
      return;
    }
    int known = widths.length;
    if (code >= known) {
      widths = Arrays.copyOf(widths, Math.max(256, 2 * Integer.highestOneBit((int) code)));
      Arrays.fill(widths, known, widths.length, otherwise);
    }
    widths[(int) code] = width;
  }
}
