package dev.platen.spool.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers pages into runs as a counter finds them, within limits that bound its memory. */
public final class PageTally {
  private static final int MOST_PAGES = 1_000_000;
  private static final int MOST_RUNS = 100_000;

  private final List<PageRun> runs = new ArrayList<>();
  private int total;
  private int pending;
  private @Nullable PageSize size;
  private boolean color;
  private int copies;
  private boolean duplex;
  private boolean exact = true;

  /** Adds one page. Allocates only when it differs from the page before. */
  public void add(@Nullable PageSize size, boolean color, int copies, boolean duplex) {
    if (total == MOST_PAGES) {
      throw new UncountableException(
          "The document has more than " + MOST_PAGES + " pages; split it into smaller jobs.");
    }
    if (color != this.color
        || copies != this.copies
        || duplex != this.duplex
        || !Objects.equals(size, this.size)) {
      closeRun();
      this.size = size;
      this.color = color;
      this.copies = copies;
      this.duplex = duplex;
    }
    pending++;
    total++;
  }

  /** Marks the whole count as an estimate. */
  public void estimated() {
    exact = false;
  }

  public int pages() {
    return total;
  }

  public PageCount count(DocumentFormat format) {
    closeRun();
    return new PageCount(format, runs, exact);
  }

  private void closeRun() {
    if (pending == 0) {
      return;
    }
    if (runs.size() == MOST_RUNS) {
      throw new UncountableException(
          "The document changes size or colour more than "
              + MOST_RUNS
              + " times; split it into smaller jobs.");
    }
    runs.add(new PageRun(pending, size, color, copies, duplex));
    pending = 0;
  }
}
