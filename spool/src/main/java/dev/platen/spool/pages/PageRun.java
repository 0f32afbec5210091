package dev.platen.spool.pages;

import org.jspecify.annotations.Nullable;

/**
 * Neighbouring pages that are alike.
 *
 * @param size null where the data leaves the size to the printer
 * @param copies how often the data itself asks for these pages
 * @param duplex whether the data itself asks for them two-sided
 */
public record PageRun(
    int pages, @Nullable PageSize size, boolean color, int copies, boolean duplex) {
  public PageRun {
    if (pages < 1 || copies < 1) {
      throw new IllegalArgumentException(
          "A run has at least one page and one copy, not " + pages + " and " + copies + ".");
    }
  }
}
