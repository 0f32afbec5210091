package dev.platen.drivers.convert;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/** Stores bitmaps in a PDF. */
final class PdfImages {
  private PdfImages() {}

  /** In as few bits to a pixel as hold it: 24, 8 or 1. */
  static PDImageXObject lossless(PDDocument document, Bitmap bitmap, boolean gray)
      throws IOException {
    boolean color = !gray && bitmap.isTinted();
    boolean oneBit = bitmap.isBlackAndWhite();
    COSStream stream = document.getDocument().createCOSStream();
    try (OutputStream out = PdfOutput.deflating(stream)) {
      for (int y = 0; y < bitmap.height(); y++) {
        byte[] row = bitmap.row(y, color);
        out.write(oneBit ? bits(row) : row);
      }
    }
    return describe(stream, bitmap, color, oneBit ? 1 : 8);
  }

  /** For what was a JPEG before, and would be many times its size without loss. */
  static PDImageXObject grayJpeg(PDDocument document, Bitmap bitmap) throws IOException {
    COSStream stream = document.getDocument().createCOSStream();
    try (OutputStream out = stream.createRawOutputStream()) {
      out.write(Jpegs.encode(bitmap, 0, bitmap.height(), false));
    }
    stream.setItem(COSName.FILTER, COSName.DCT_DECODE);
    return describe(stream, bitmap, false, 8);
  }

  private static PDImageXObject describe(COSStream stream, Bitmap bitmap, boolean color, int bits)
      throws IOException {
    stream.setInt(COSName.WIDTH, bitmap.width());
    stream.setInt(COSName.HEIGHT, bitmap.height());
    stream.setInt(COSName.BITS_PER_COMPONENT, bits);
    stream.setItem(COSName.COLORSPACE, color ? COSName.DEVICERGB : COSName.DEVICEGRAY);
    return new PDImageXObject(new PDStream(stream), null);
  }

  private static byte[] bits(byte[] row) {
    byte[] bits = new byte[(row.length + 7) / 8];
    for (int x = 0; x < row.length; x++) {
      bits[x >> 3] |= (byte) (row[x] & (0x80 >> (x & 7)));
    }
    return bits;
  }
}
