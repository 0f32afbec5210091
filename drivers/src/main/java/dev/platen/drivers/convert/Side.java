package dev.platen.drivers.convert;

import dev.platen.spool.pages.PageSize;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;

/**
 * One side of a sheet, and the pages on it.
 *
 * @param size that of the paper, in points; landscape only in a PDF
 */
record Side(PageSize paper, Size size, List<Placement> placements) {
  /** A page, the way from its coordinates to the side's, and the part of the side it may mark. */
  record Placement(Page page, AffineTransform transform, Rectangle2D clip) {}

  Side blank() {
    return new Side(paper, size, List.of());
  }
}
