package dev.platen.spool.analysis.postscript;

import dev.platen.spool.analysis.scan.Pages;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Weighs what the comments and the code each say about pages. From the first %%Page on, the
 * comments decide; before it, and in a document that has none, {@code showpage} does.
 */
final class Document {
  private static final int MOST_LIKELY_RUNS = 10_000;

  private final Pages pages;
  private @Nullable PageSize size;
  private long copies = Pages.JOB_COPIES;
  private boolean duplex;
  private boolean color;
  private int embedding;

  /** The %%Page comments in the embedded document in hand, in case it never ends. */
  private long embeddedPages;

  /** Pages that procedures seem to eject. They count only if no %%Page ever says otherwise. */
  private final List<PageRun> likely = new ArrayList<>();

  private long declaredPages;
  private long counted;
  private boolean structured;
  private boolean inPage;
  private boolean shown;
  private boolean showpageRedefined;
  private boolean mayShowPage;

  private boolean ended;

  Document(Pages pages) {
    this.pages = pages;
    this.duplex = pages.job().duplex();
  }

  boolean isEmbedded() {
    return embedding > 0;
  }

  boolean isInPage() {
    return inPage;
  }

  boolean hasEnded() {
    return ended;
  }

  void beginEmbedded() {
    embedding++;
  }

  void endEmbedded() {
    embedding = Math.max(0, embedding - 1);
    if (embedding == 0 && structured) {
      embeddedPages = 0;
    }
  }

  void declarePages(long count) {
    declaredPages = count > 0 ? count : declaredPages;
  }

  /** Returns whether the page is one of this document's own. */
  boolean beginPage() {
    if (isEmbedded()) {
      embeddedPages++;
      return false;
    }
    endPage();
    structured = true;
    inPage = true;
    shown = false;
    color = false;

    ended = false;
    embeddedPages = 0;
    return true;
  }

  void endOfFile() {

    ended = shown || !inPage;
  }

  void size(PageSize size) {
    this.size = isEmbedded() ? this.size : size;
  }

  void copies(long copies) {
    this.copies = isEmbedded() ? this.copies : copies;
  }

  void duplex(boolean duplex) {
    this.duplex = isEmbedded() ? this.duplex : duplex;
  }

  /** The program names a colour operator or space, so only running it would tell for sure. */
  void mayHaveColor() {
    pages.colorGuessed();
  }

  void color() {
    color = true;
  }

  void mayShowPage() {
    mayShowPage = true;
  }

  /** As n-up filters and the code around an EPS file do, after which it may eject nothing. */
  void redefineShowpage() {
    showpageRedefined = true;
  }

  /**
   * The code ejects pages.
   *
   * @param plainly whether by {@code showpage} itself, and not by a procedure that might
   */
  void show(long count, boolean plainly) {
    if (isEmbedded()) {
      return;
    }
    if (!structured && plainly) {
      add(count);
      color = false;
    } else if (!structured) {
      noteLikely(count);
      color = false;
    } else if (plainly && !showpageRedefined) {
      long beyondComments = count - (shown ? 0 : 1);
      if (beyondComments > 0) {
        add(beyondComments);
      }
    }
    shown |= plainly || !structured;
  }

  void finish() {
    pages.estimated(); // A program can print what no comment tells of.

    endPage();
    if (embeddedPages > 0 && (isEmbedded() || (counted == 0 && likely.isEmpty()))) {
      add(embeddedPages);
    }
    if (!structured) {
      addLikelyPages();
    }
    if (counted == 0 && mayShowPage) {
      add(Math.max(1, declaredPages));
    }
  }

  /** Once the list is full, its last run takes all further pages, and any colour in them. */
  private void noteLikely(long count) {
    PageRun last = likely.size() == MOST_LIKELY_RUNS ? likely.remove(likely.size() - 1) : null;
    long all = count + (last == null ? 0 : last.pages());
    boolean anyColor = color || (last != null && last.color());
    likely.add(new PageRun(asCount(all), size, anyColor, asCount(copies), duplex));
  }

  private static int asCount(long number) {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, number));
  }

  private void addLikelyPages() {
    for (PageRun run : likely) {
      size = run.size();
      color = run.color();
      copies = run.copies() > 1 ? run.copies() : Pages.JOB_COPIES;
      duplex = run.duplex();
      add(run.pages());
    }
  }

  private void endPage() {
    if (inPage) {
      add(1);
      inPage = false;
    }
  }

  private void add(long count) {
    for (long page = 0; page < count; page++) {
      pages.add(size, color, copies, duplex);
      counted++;
    }
  }
}
