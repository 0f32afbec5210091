package dev.platen.spool.pages;

import java.util.List;
import java.util.Optional;

/**
 * What one document puts on paper, page by page. Copies and duplex are kept for each run, because
 * most languages can change them in mid-document and the bill has to follow.
 *
 * @param exact false when pages or colour are an estimate
 */
public record PageCount(DocumentFormat format, List<PageRun> runs, boolean exact) {
  public PageCount {
    runs = List.copyOf(runs);
  }

  /** Printed sides in one copy, blank ones included. */
  public int pages() {
    return runs.stream().mapToInt(PageRun::pages).sum();
  }

  public int colorPages() {
    return runs.stream().filter(PageRun::color).mapToInt(PageRun::pages).sum();
  }

  /** The most copies that the data asks for of any page. */
  public int copies() {
    return runs.stream().mapToInt(PageRun::copies).max().orElse(1);
  }

  /** Whether the data asks for any page two-sided. */
  public boolean duplex() {
    return runs.stream().anyMatch(PageRun::duplex);
  }

  /** The first page's size. */
  public Optional<PageSize> media() {
    return runs.stream().findFirst().map(PageRun::size);
  }
}
