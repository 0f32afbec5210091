package dev.platen.spool.pages;

/** The result of looking at a document: its pages, or why they cannot be known. */
public sealed interface Analysis {
  DocumentFormat format();

  /** The document was read to its end. */
  record Counted(PageCount count) implements Analysis {
    @Override
    public DocumentFormat format() {
      return count.format();
    }
  }

  /** The document is damaged, locked, over a limit or in an unknown language. */
  record Uncountable(DocumentFormat format, String reason) implements Analysis {}
}
