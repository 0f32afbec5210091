package dev.platen.drivers.convert;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.jspecify.annotations.Nullable;

/** Makes a PDF's images grey, each one once however often it is used. */
final class GrayImages {
  private static final List<COSName> KEPT =
      List.of(COSName.SMASK, COSName.MASK, COSName.OC, COSName.INTERPOLATE);

  /** Larger images are left to the renderer, which need not keep every pixel. */
  private static final long MOST_PIXELS = 72_000_000;

  private final PDDocument document;
  private final Map<COSStream, PDImageXObject> rewritten = new HashMap<>();

  GrayImages(PDDocument document) {
    this.document = document;
  }

  static boolean isGrayInline(@Nullable COSDictionary image) {
    if (image == null) {
      return false;
    }
    COSBase space = image.getDictionaryObject(COSName.CS, COSName.COLORSPACE);
    return image.getBoolean(COSName.IM, COSName.IMAGE_MASK, false)
        || COSName.G.equals(space)
        || COSName.DEVICEGRAY.equals(space);
  }

  /** Empty for an image whose transparency depends on its colours. */
  Optional<PDImageXObject> rewrite(PDImageXObject image) throws IOException {
    COSStream stream = image.getCOSObject();
    if (image.isStencil()
        || COSName.DEVICEGRAY.equals(stream.getDictionaryObject(COSName.COLORSPACE))) {
      return Optional.of(image);
    }
    COSStream mask = stream.getCOSStream(COSName.SMASK);
    if (image.getColorKeyMask() != null
        || (mask != null && mask.containsKey(COSName.MATTE))
        || (long) image.getWidth() * image.getHeight() > MOST_PIXELS) {
      return Optional.empty();
    }
    PDImageXObject gray = rewritten.get(stream);
    if (gray == null) {
      Jpeg2000Exception.check(stream);
      Bitmap pixels = Bitmap.of(image.getOpaqueImage());
      gray =
          "jpg".equals(image.getSuffix())
              ? PdfImages.grayJpeg(document, pixels)
              : PdfImages.lossless(document, pixels, true);
      for (COSName key : KEPT) {
        gray.getCOSObject().setItem(key, stream.getItem(key));
      }
      rewritten.put(stream, gray);
    }
    return Optional.of(gray);
  }
}
