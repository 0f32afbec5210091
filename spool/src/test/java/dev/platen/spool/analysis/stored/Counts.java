package dev.platen.spool.analysis.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Collectors;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** Counts documents that are in memory. */
final class Counts {
  private Counts() {}

  static PageCount of(DocumentFormat format, byte[] document) throws IOException {
    return of(format, document, ample());
  }

  /** The document lies between other bytes, as it does in a wrapped job. */
  static PageCount of(DocumentFormat format, byte[] document, Budget budget) throws IOException {
    Path file = Files.createTempFile("platen-count", null);
    try {
      byte[] wrapper = "%PDF-1.4 of another job\nstartxref\n0\n%%EOF\n".getBytes(ISO_8859_1);
      Files.write(
          file,
          ByteBuffer.allocate(document.length + 2 * wrapper.length)
              .put(wrapper)
              .put(document)
              .put(wrapper)
              .array());
      return StoredDocuments.count(format, file, wrapper.length, document.length, budget);
    } finally {
      Files.delete(file);
    }
  }

  static Budget ample() {
    return new Budget(Duration.ofMinutes(1), Duration.ofMinutes(2), System::nanoTime);
  }

  /** A C or a g for each page, and a question mark after an estimate. */
  static String colors(PageCount count) {
    return count.runs().stream()
            .map(run -> (run.color() ? "C" : "g").repeat(run.pages()))
            .collect(Collectors.joining())
        + (count.exact() ? "" : "?");
  }

  /** What the scan and the renderer each make of a first page. */
  record Opinions(String scan, Verdict rendered) {}

  static Opinions opinions(Pdf pdf) throws IOException {
    Budget budget = ample();
    PdfParser parser =
        new PdfParser(Source.over(new RandomAccessReadBuffer(pdf.bytes()), () -> {}), budget);
    try (PdfObjects objects = parser.objects()) {
      COSDictionary catalog = parser.open();
      PdfPage page = new PageTree(catalog, objects, budget).next();
      Resources resources = new Resources(objects, budget);
      Evidence evidence = new Evidence();
      ContentScan.page(page, resources, evidence);
      String scan = evidence.provesColor() ? "colour" : evidence.mayBeColor() ? "doubt" : "grey";
      return new Opinions(scan, PageRenderer.look(page, catalog, resources));
    }
  }
}
