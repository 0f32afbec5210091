package dev.platen.spool.analysis.stored;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.io.MemoryUsageSetting;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.rendering.RenderDestination;
import org.jspecify.annotations.Nullable;

/** Settles a doubtful page by rendering it for print at 72 dpi, or less if it is larger than A3. */
final class PageRenderer extends PDFRenderer {
  private static final int MOST_GENERATED_BYTES = 4 * Budget.MEGABYTE;

  private final Resources resources;
  private @Nullable GuardedDrawer drawer;

  private PageRenderer(PDDocument document, Resources resources) {
    super(document);
    this.resources = resources;
  }

  static Verdict look(PdfPage page, COSDictionary catalog, Resources resources) throws IOException {
    Rectangle2D box = page.box();
    Grid size = Grid.covering(box.getWidth() * page.unit(), box.getHeight() * page.unit());
    float scale = (float) Math.min(size.width() / box.getWidth(), size.height() / box.getHeight());
    // A document of this one page keeps PDFBox away from the real page tree and its /Count.
    try (PDDocument single =
            new PDDocument(
                MemoryUsageSetting.setupMainMemoryOnly(MOST_GENERATED_BYTES).streamCache);
        StandInFonts fonts = StandInFonts.onThisThread()) {
      single.setResourceCache(resources.forRendering());
      single
          .getDocumentCatalog()
          .getCOSObject()
          .setItem(COSName.OCPROPERTIES, catalog.getItem(COSName.OCPROPERTIES));
      COSDictionary tree = single.getPages().getCOSObject();
      tree.setItem(COSName.KIDS, new COSArray(List.of(standalone(page))));
      tree.setInt(COSName.COUNT, 1);
      PageRenderer renderer = new PageRenderer(single, resources);
      resources.budget().beginStep();
      BufferedImage image = renderer.renderImage(0, scale, ImageType.RGB, RenderDestination.PRINT);
      boolean color = thumbnailOf(image).showsColor(Evidence.area(box) * page.unit() * page.unit());
      return Objects.requireNonNull(renderer.drawer).verdict(color);
    }
  }

  @Override
  protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
    drawer = new GuardedDrawer(parameters, resources);
    return drawer;
  }

  private static COSDictionary standalone(PdfPage page) {
    Rectangle2D box = page.box();
    COSDictionary copy = new COSDictionary();
    copy.setItem(COSName.TYPE, COSName.PAGE);
    copy.setItem(
        COSName.MEDIA_BOX,
        new PDRectangle(
            (float) box.getX(),
            (float) box.getY(),
            (float) box.getWidth(),
            (float) box.getHeight()));
    copy.setItem(COSName.RESOURCES, Cos.dictionary(page.resources()));
    // PDFBox reads a lone content stream by a way that has no limits.
    copy.setItem(
        COSName.CONTENTS, new COSArray(Cos.items(page.entries().getItem(COSName.CONTENTS))));
    COSArray annotations = new COSArray();
    for (COSDictionary annotation : page.printedAnnotations()) {
      COSDictionary own = new COSDictionary(annotation); // PDFBox adds missing appearances to it.
      own.removeItem(COSName.BE); // A cloudy border can have any number of curls.
      annotations.add(own);
    }
    copy.setItem(COSName.ANNOTS, annotations);
    return copy;
  }

  private static Thumbnail thumbnailOf(BufferedImage image) {
    Grid size = new Grid(image.getWidth(), image.getHeight());
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    Arrays.setAll(pixels, i -> pixels[i] | Rgb.OPAQUE);
    return new Thumbnail(size, pixels);
  }
}
