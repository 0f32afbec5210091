package dev.platen.spool.analysis.stored;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * What a scan has seen of a page, in points. The page is grey if nothing coloured was painted. It
 * is colour if enough colour is sure to be left after everything painted later has been taken to
 * hide all that its bounds overlap. Anything between is doubt.
 */
final class Evidence {
  /** Twice what is needed, since renderers differ at edges. */
  private static final int PROOF = 2 * Rgb.VISIBLE_PIXELS;

  private static final int MOST_PATCHES = 48;

  /** Tints weaker than this stay invisible even when several are multiplied. */
  private static final int FAINT = 12;

  private static final class Patch {
    final Rectangle2D bounds;
    double pixels;

    Patch(Rectangle2D bounds, double pixels) {
      this.bounds = bounds;
      this.pixels = pixels;
    }
  }

  private final List<Patch> patches = new ArrayList<>();
  private int strongest;
  private boolean blended;

  static double area(Rectangle2D box) {
    return box.isEmpty() ? 0 : box.getWidth() * box.getHeight();
  }

  /** Ink of this spread may have reached the page. */
  void saw(int spread) {
    strongest = Math.max(strongest, spread);
  }

  /** Inks are mixed in a way that can make them stronger. */
  void sawBlending() {
    blended = true;
  }

  /** At least so many pixels within these bounds have just become colour. */
  void colored(Rectangle2D bounds, double pixels) {
    if (!(pixels > 0)) {
      return;
    }
    patches.add(new Patch(bounds, pixels));
    if (patches.size() > MOST_PATCHES) {
      patches.remove(Collections.min(patches, Comparator.comparingDouble(patch -> patch.pixels)));
    }
  }

  /** At most so many pixels within these bounds have been painted over. */
  void covered(Rectangle2D bounds, double most) {
    for (int i = patches.size() - 1; i >= 0; i--) {
      Patch patch = patches.get(i);
      if (patch.bounds.intersects(bounds)) {
        patch.pixels -= Math.min(most, area(patch.bounds.createIntersection(bounds)));
        if (!(patch.pixels > 0)) {
          patches.remove(i);
        }
      }
    }
  }

  int strongest() {
    return blended && strongest > FAINT ? Paints.UNKNOWN : strongest;
  }

  boolean mayBeColor() {
    return strongest() > Rgb.VISIBLE_SPREAD;
  }

  boolean provesColor() {
    double pixels = 0;
    for (Patch patch : patches) {
      pixels += patch.pixels;
    }
    return pixels >= PROOF;
  }
}
