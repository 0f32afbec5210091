package dev.platen.spool.analysis.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import java.io.IOException;
import org.apache.pdfbox.cos.COSDictionary;

/** Counts a PDF or PCLm document. */
final class PdfCounter {
  private static final String HEADER = "%PDF-";
  private static final int MOST_JUNK = Budget.MEGABYTE;
  private static final int PCLM_COMMENT_WITHIN = 64;

  private final PdfObjects objects;
  private final COSDictionary catalog;
  private final Budget budget;
  private Resources resources;

  private PdfCounter(PdfObjects objects, COSDictionary catalog, Budget budget) {
    this.objects = objects;
    this.catalog = catalog;
    this.budget = budget;
    this.resources = new Resources(objects, budget);
  }

  static PageCount count(Source source, Budget budget) throws IOException {
    Source pdf = source.from(headerOffset(source));
    String start = new String(pdf.stream().readNBytes(PCLM_COMMENT_WITHIN), ISO_8859_1);
    PdfParser parser = new PdfParser(pdf, budget);
    try (PdfObjects objects = parser.objects()) {
      ColorTally tally = new PdfCounter(objects, parser.open(), budget).tally();
      return tally.count(start.contains("%PCLm") ? DocumentFormat.PCLM : DocumentFormat.PDF);
    }
  }

  private ColorTally tally() throws IOException {
    ColorTally tally = new ColorTally(budget);
    PageTree tree = new PageTree(catalog, objects, budget);
    for (PdfPage page = tree.next(); page != null; page = tree.next()) {
      add(page, tally);
      if (objects.forgetIfHeavy()) {
        resources = new Resources(objects, budget);
      }
    }
    if (tree.hasGaps()) {
      tally.estimated();
    }
    return tally;
  }

  private void add(PdfPage page, ColorTally tally) {
    Evidence evidence = new Evidence();
    tally.add(
        page.size(), () -> look(page, evidence), () -> Verdict.guessed(evidence.mayBeColor()));
  }

  private Verdict look(PdfPage page, Evidence evidence) throws IOException {
    ContentScan.page(page, resources, evidence);
    if (!evidence.mayBeColor() || evidence.provesColor()) {
      return Verdict.seen(evidence.provesColor());
    }
    return PageRenderer.look(page, catalog, resources);
  }

  /** Offsets count from the header, which mail programs and spoolers put things in front of. */
  private static long headerOffset(Source source) throws IOException {
    int matched = 0;
    while (matched < HEADER.length()) {
      int next = source.read();
      if (next < 0 || source.getPosition() > MOST_JUNK) {
        return 0;
      }
      matched = next == HEADER.charAt(matched) ? matched + 1 : next == '%' ? 1 : 0;
    }
    return source.getPosition() - matched;
  }
}
