package dev.platen.spool.analysis.stored;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PageTally;
import dev.platen.spool.pages.UncountableException;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** Counts a document that is whole on disk. */
public final class StoredDocuments {
  private StoredDocuments() {}

  /** Blocking; thread-safe. The document is the given range of the file (PJL may wrap it). */
  public static PageCount count(DocumentFormat detected, Path file, long offset, long length)
      throws IOException {
    PageTally tally = new PageTally();
    tally.estimated();
    if (detected != DocumentFormat.PDF) {
      tally.add(null, true, 1, false);
      return tally.count(detected);
    }
    try (RandomAccessRead whole = new RandomAccessReadBufferedFile(file)) {
      try (PDDocument document = Loader.loadPDF(whole.createView(offset, length))) {
        for (PDPage page : document.getPages()) {
          PDRectangle box = page.getCropBox();
          tally.add(PageSize.ofPoints(box.getWidth(), box.getHeight()), false, 1, false);
        }
      } catch (IOException e) {
        throw new UncountableException("The PDF is damaged; save it again and reprint.", e);
      }
    }
    return tally.count(detected);
  }
}
