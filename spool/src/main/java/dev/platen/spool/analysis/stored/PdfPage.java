package dev.platen.spool.analysis.stored;

import dev.platen.spool.pages.PageSize;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/** A node of the page tree, with what it inherits (ISO 32000-1 §7.7.3.4). */
record PdfPage(
    COSDictionary entries,
    Rectangle2D media,
    @Nullable Rectangle2D crop,
    @Nullable COSBase resources) {
  /** Viewers take a page that has no size for US Letter. */
  static final PdfPage DEFAULTS =
      new PdfPage(new COSDictionary(), new Rectangle2D.Double(0, 0, 612, 792), null, null);

  PdfPage child(COSDictionary node) {
    Rectangle2D ownMedia = Cos.box(node.getItem(COSName.MEDIA_BOX));
    Rectangle2D ownCrop = Cos.box(node.getItem(COSName.CROP_BOX));
    COSBase ownResources = node.getItem(COSName.RESOURCES);
    return new PdfPage(
        node,
        ownMedia == null ? media : ownMedia,
        ownCrop == null ? crop : ownCrop,
        ownResources == null ? resources : ownResources);
  }

  /** The part that is printed, in the page's own units. */
  Rectangle2D box() {
    return crop != null && crop.intersects(media) ? crop.createIntersection(media) : media;
  }

  /** Points in one of the page's units. */
  double unit() {
    float unit = entries.getFloat(COSName.USER_UNIT, 1);
    return unit > 0 ? unit : 1;
  }

  PageSize size() {
    return PageSize.ofPoints(box().getWidth() * unit(), box().getHeight() * unit());
  }

  /** The annotations that are flagged for printing and not hidden (§12.5.3). */
  List<COSDictionary> printedAnnotations() {
    return Cos.items(entries.getItem(COSName.ANNOTS)).stream()
        .map(Cos::dictionary)
        .filter(annotation -> (annotation.getInt(COSName.F, 0) & 0b110) == 0b100)
        .toList();
  }
}
