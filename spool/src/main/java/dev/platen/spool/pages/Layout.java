package dev.platen.spool.pages;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which of a document's pages are printed, and how they are placed on the sides.
 *
 * @param ranges ascending and apart, counted in each document before n-up; empty means all pages
 * @param numberUp pages to a side
 * @param orientation null leaves each page as it is
 */
public record Layout(
    List<Range> ranges, int numberUp, Scaling scaling, @Nullable Orientation orientation) {
  public static final List<Integer> NUMBERS_UP = List.of(1, 2, 4, 6, 9, 16);
  public static final int MOST_RANGES = 100;
  public static final Layout NONE = new Layout(List.of(), 1, Scaling.AUTO, null);

  /** Pages {@code first} to {@code last}, counted from 1. */
  public record Range(int first, int last) {
    public Range {
      if (first < 1 || last < first) {
        throw new IllegalArgumentException(
            "The page range " + first + "-" + last + " is empty; count upwards from 1.");
      }
    }
  }

  /** IPP's {@code print-scaling}, PWG 5100.13. */
  public enum Scaling {
    AUTO,
    AUTO_FIT,
    FILL,
    FIT,
    NONE
  }

  /** IPP's {@code orientation-requested}, in the order of its values 3 to 6. */
  public enum Orientation {
    PORTRAIT,
    LANDSCAPE,
    REVERSE_LANDSCAPE,
    REVERSE_PORTRAIT
  }

  public Layout {
    ranges = List.copyOf(ranges);
    if (!NUMBERS_UP.contains(numberUp)) {
      throw new IllegalArgumentException(
          "Ask for one of " + NUMBERS_UP + " pages to a side, not " + numberUp + ".");
    }
    if (ranges.size() > MOST_RANGES) {
      throw new IllegalArgumentException("Ask for at most " + MOST_RANGES + " page ranges.");
    }
    for (int i = 1; i < ranges.size(); i++) {
      if (ranges.get(i).first() <= ranges.get(i - 1).last()) {
        throw new IllegalArgumentException(
            "Page ranges overlap or are out of order; list them upwards.");
      }
    }
  }

  public boolean includes(int page) {
    return ranges.isEmpty()
        || ranges.stream().anyMatch(range -> range.first() <= page && page <= range.last());
  }

  public Layout withRanges(List<Range> ranges) {
    return new Layout(ranges, numberUp, scaling, orientation);
  }

  public Layout withNumberUp(int numberUp) {
    return new Layout(ranges, numberUp, scaling, orientation);
  }

  public Layout withScaling(Scaling scaling) {
    return new Layout(ranges, numberUp, scaling, orientation);
  }

  public Layout withOrientation(@Nullable Orientation orientation) {
    return new Layout(ranges, numberUp, scaling, orientation);
  }
}
