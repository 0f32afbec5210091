package dev.platen.drivers.convert;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PrintOptions.Quality;
import java.util.List;

/** Chooses the one resolution at which a job is rendered. */
final class Resolution {
  private static final int USUAL = 300;
  private static final int FINE = 600;

  private Resolution() {}

  /** The lowest on offer that does the job justice, or a lower one if its largest side needs it. */
  static int choose(Order order, List<Side> sides) {
    int wanted = wanted(order, sides);
    List<Integer> offered = offered(order, wanted);
    double area =
        sides.stream()
                .mapToDouble(side -> side.size().width() * side.size().height())
                .max()
                .orElse(1)
            / (72 * 72);
    int chosen = offered.get(0);
    for (int dpi : offered) {
      if (chosen < wanted && area * dpi * dpi <= Limits.MOST_PIXELS) {
        chosen = dpi;
      }
    }
    return chosen;
  }

  private static int wanted(Order order, List<Side> sides) {
    Quality quality = order.options().quality();
    if (quality == Quality.DRAFT) {
      return USUAL;
    } else if (quality == Quality.HIGH || order.to() == DocumentFormat.PCL5) {
      return FINE; // Halftones need many dots for each grey.
    }
    int finest = USUAL;
    for (Side side : sides) {
      for (Side.Placement placement : side.placements()) {
        if (placement.page() instanceof RasterPage page) {
          finest = Math.max(finest, page.header().acrossDpi());
        }
      }
    }
    return Math.min(FINE, finest);
  }

  /** In ascending order. */
  private static List<Integer> offered(Order order, int wanted) {
    List<Integer> listed = order.printer().resolutions().stream().filter(dpi -> dpi > 0).toList();
    int best = listed.isEmpty() ? FINE : listed.get(listed.size() - 1);
    return switch (order.to()) {
      case PCL5 -> best < FINE ? List.of(150, USUAL) : List.of(150, USUAL, FINE);
      case POSTSCRIPT -> List.of(150, USUAL, Math.max(USUAL, Math.min(best, wanted)));
      default -> listed.isEmpty() ? List.of(USUAL, wanted) : listed;
    };
  }
}
