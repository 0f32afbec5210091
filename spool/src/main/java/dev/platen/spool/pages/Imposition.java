package dev.platen.spool.pages;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out, without touching a document, which sides a layout makes of its pages. */
public final class Imposition {
  private final PageTally sides = new PageTally();
  private final int numberUp;
  private @Nullable PageRun firstOnSide;
  private boolean color;
  private int onSide;

  private Imposition(int numberUp) {
    this.numberUp = numberUp;
  }

  /** A side has colour if any page on it does, and is otherwise like its first page. */
  public static PageCount of(PageCount count, Layout layout) {
    if (layout.ranges().isEmpty() && layout.numberUp() == 1) {
      return count;
    }
    Imposition imposition = new Imposition(layout.numberUp());
    List<Layout.Range> ranges =
        layout.ranges().isEmpty()
            ? List.of(new Layout.Range(1, Integer.MAX_VALUE))
            : layout.ranges();
    int before = 0;
    for (PageRun run : count.runs()) {
      for (Layout.Range range : ranges) {
        int chosen =
            Math.min(range.last(), before + run.pages()) - Math.max(range.first() - 1, before);
        for (int page = 0; page < chosen; page++) {
          imposition.place(run);
        }
      }
      before += run.pages();
    }
    imposition.endSide();
    return new PageCount(
        count.format(), imposition.sides.count(count.format()).runs(), count.exact());
  }

  private void place(PageRun page) {
    firstOnSide = firstOnSide == null ? page : firstOnSide;
    color |= page.color();
    if (++onSide == numberUp) {
      endSide();
    }
  }

  private void endSide() {
    if (firstOnSide != null) {
      sides.add(firstOnSide.size(), color, firstOnSide.copies(), firstOnSide.duplex());
    }
    firstOnSide = null;
    color = false;
    onSide = 0;
  }
}
