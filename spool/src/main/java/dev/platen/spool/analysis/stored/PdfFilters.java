package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.filter.FilterFactory;
import org.apache.pdfbox.io.RandomAccess;
import org.apache.pdfbox.io.RandomAccessOutputStream;
import org.apache.pdfbox.io.RandomAccessStreamCache;

/** Chains the decoders that a stream names (ISO 32000-1 §7.4). */
record PdfFilters(COSDictionary stream, RandomAccessStreamCache scratch, Budget budget) {
  private static final int MOST_FILTERS = 8;
  private static final long MOST_FAX_PIXELS = 128_000_000;
  private static final int WIDEST_FAX = 100_000;

  static List<String> of(COSDictionary stream) {
    List<String> names = new ArrayList<>();
    for (COSBase filter : Cos.items(stream.getDictionaryObject(COSName.FILTER))) {
      names.add(Cos.name(filter));
      OverLimit.check(names.size(), MOST_FILTERS, "filters on a stream");
    }
    return names;
  }

  static COSDictionary parameters(COSDictionary stream, int index) {
    List<COSBase> all = Cos.items(stream.getDictionaryObject(COSName.DP, COSName.DECODE_PARMS));
    return Cos.dictionary(index < all.size() ? all.get(index) : null);
  }

  /** Applies the first so many filters. Closing the result closes the raw data. */
  InputStream apply(InputStream raw, int count) throws IOException {
    List<String> names = of(stream);
    InputStream data = raw;
    for (int i = 0; i < count; i++) {
      COSDictionary parameters = parameters(stream, i);
      data =
          switch (names.get(i)) {
            case "FlateDecode", "Fl" -> predicted(new FlateDecoder(data, budget), parameters);
            case "LZWDecode", "LZW" ->
                predicted(
                    new LzwDecoder(data, parameters.getInt(COSName.EARLY_CHANGE, 1) != 0, budget),
                    parameters);
            case "RunLengthDecode", "RL" -> new RunLengthDecoder(data, budget);
            case "ASCII85Decode", "A85", "ASCIIHexDecode", "AHx" -> byPdfBox(data, i);
            case "CCITTFaxDecode", "CCF" -> fax(data, parameters, i);
            case "Crypt" -> data;
            default -> throw new IOException("The filter " + names.get(i) + " is not read here.");
          };
    }
    return data;
  }

  private InputStream predicted(InputStream data, COSDictionary parameters) throws IOException {
    int predictor = parameters.getInt(COSName.PREDICTOR, 1);
    int columns = parameters.getInt(COSName.COLUMNS, 1);
    int colors = parameters.getInt(COSName.COLORS, 1);
    int bits = parameters.getInt(COSName.BITS_PER_COMPONENT, 8);
    if (predictor == 2) {
      return Predictors.tiff(data, columns, colors, bits, ByteOrder.BIG_ENDIAN, budget);
    }
    return predictor > 2 ? Predictors.png(data, columns, colors, bits, budget) : data;
  }

  /** PDFBox decodes a fax image in memory, at a bit for each pixel. */
  private InputStream fax(InputStream data, COSDictionary parameters, int index)
      throws IOException {
    long columns = parameters.getInt(COSName.COLUMNS, 1728);
    long rows =
        Math.max(parameters.getInt(COSName.ROWS, 0), stream.getInt(COSName.HEIGHT, COSName.H, 0));
    OverLimit.check(columns, WIDEST_FAX, "pixels across a fax image");
    OverLimit.check((columns + 7) * rows, MOST_FAX_PIXELS, "pixels in a fax image");
    stream.removeItem(
        COSName.F); // PDFBox would take it for the filters, and find other parameters.
    return byPdfBox(data, index);
  }

  private InputStream byPdfBox(InputStream data, int index) throws IOException {
    RandomAccess decoded = scratch.createBuffer();
    try (data) {
      FilterFactory.INSTANCE
          .getFilter(of(stream).get(index))
          .decode(data, new RandomAccessOutputStream(decoded), stream, index);
    }
    return Source.over(decoded, budget::checkTime).stream();
  }
}
