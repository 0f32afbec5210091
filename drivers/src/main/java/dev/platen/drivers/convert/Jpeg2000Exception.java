package dev.platen.drivers.convert;

import java.util.Arrays;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;

/** An image has to be decoded, and Java has no reader for it. Only Ghostscript can help. */
final class Jpeg2000Exception extends RuntimeException {
  /** Throws unless both the image and its masks can be decoded. */
  static void check(COSDictionary image) {
    for (COSDictionary each :
        Arrays.asList(image, image.getCOSStream(COSName.SMASK), image.getCOSStream(COSName.MASK))) {
      COSBase filters = each == null ? null : each.getDictionaryObject(COSName.FILTER);
      if (COSName.JPX_DECODE.equals(filters)
          || (filters instanceof COSArray several
              && several.indexOfObject(COSName.JPX_DECODE) >= 0)) {
        throw new Jpeg2000Exception();
      }
    }
  }
}
