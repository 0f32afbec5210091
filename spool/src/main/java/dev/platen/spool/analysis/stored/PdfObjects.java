package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSDocument;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.io.MemoryUsageSetting;
import org.apache.pdfbox.io.RandomAccess;
import org.apache.pdfbox.io.RandomAccessStreamCache;
import org.apache.pdfbox.io.ScratchFile;
import org.apache.pdfbox.pdfparser.PDFParser;
import org.jspecify.annotations.Nullable;

/**
 * The objects of a PDF. PDFBox keeps each one that it has parsed until the document is closed;
 * these are weighed as they are parsed and can be forgotten between pages.
 */
final class PdfObjects extends COSDocument {
  static final long MOST_HELD = 48L * Budget.MEGABYTE;
  private static final long HEAVY = 12L * Budget.MEGABYTE;
  private static final long SCRATCH_IN_MEMORY = 2L * Budget.MEGABYTE;
  private static final long SCRATCH_IN_ALL = 2048L * Budget.MEGABYTE;

  private static final int DEEPEST = 32;

  private final Map<COSObjectKey, Reference> references = new HashMap<>();
  private final Map<Long, Map<COSObjectKey, COSBase>> objectStreams = new HashMap<>();
  private final List<Reference> parsed = new ArrayList<>();
  private final Scratch scratch = new Scratch();
  private final Source file;
  private final PDFParser parser;
  private final Budget budget;
  private boolean opening = true;
  private long held;
  private int depth;

  PdfObjects(Source file, PDFParser parser, Budget budget) {
    super(null, parser);
    this.file = file;
    this.parser = parser;
    this.budget = budget;
  }

  void opened() {
    opening = false;
  }

  /** The objects read so far from an object stream, for the parser to fill. */
  Map<COSObjectKey, COSBase> unpacked(long streamNumber) {
    return objectStreams.computeIfAbsent(streamNumber, number -> new HashMap<>());
  }

  /** Room for decrypted and decoded data, which overflows into a temporary file. */
  RandomAccessStreamCache scratch() {
    return scratch;
  }

  long held() {
    return held;
  }

  /** Accounts for memory that may be in use until objects are next forgotten. */
  void hold(long bytes) {
    held += bytes;
    OverLimit.check(
        held / Budget.MEGABYTE, MOST_HELD / Budget.MEGABYTE, "MB of objects for one page");
  }

  /** If this returns true, streams that were fetched before can no longer be read. */
  boolean forgetIfHeavy() throws IOException {
    if (held < HEAVY) {
      return false;
    }
    parsed.forEach(Reference::forget);
    parsed.clear();
    references.clear();
    objectStreams.clear();
    scratch.close();
    held = 0;
    return true;
  }

  @Override
  public COSObject getObjectFromPool(COSObjectKey key) {
    return references.computeIfAbsent(key, Reference::new);
  }

  @Override
  public COSStream createCOSStream(COSDictionary dictionary, long start, long length)
      throws IOException {
    return new PdfStream(dictionary, file, start, length, this, budget);
  }

  @Override
  public void close() throws IOException {
    scratch.close();
    super.close();
  }

  private final class Reference extends COSObject {
    private @Nullable COSBase value;
    private boolean known;

    Reference(COSObjectKey key) {
      super(key, null);
    }

    @Override
    public boolean isObjectNull() {
      return value == null;
    }

    @Override
    public @Nullable COSBase getObject() {
      if (!known) {
        load();
      }
      return value;
    }

    private void load() {
      OverLimit.check(depth, DEEPEST, "objects that each need the next");
      boolean outermost = depth++ == 0;
      long outerStep = outermost ? budget.beginStep() : 0;
      boolean settled = false;
      try {
        if (opening && outermost) {
          forgetIfHeavy(); // Repairing a file looks at every object once.
        }
        hold(0);
        known = true; // So an object that needs itself finds nothing.
        value = parser.dereferenceCOSObject(this);
        settled = true;
      } catch (IOException | IllegalArgumentException | ClassCastException e) {
        settled = true; // As in viewers, a damaged object is a missing one.
      } finally {
        known = settled;
        parsed.add(this);
        depth--;
        if (outermost) {
          long used = budget.usedInStep();
          held += used;
          budget.resumeStep(outerStep + used);
        }
      }
    }

    private void forget() {
      value = null;
      known = false;
    }
  }

  /** Starts afresh when used after it was closed. Most documents never need it. */
  private static final class Scratch implements RandomAccessStreamCache {
    private @Nullable ScratchFile pages;

    @Override
    public RandomAccess createBuffer() throws IOException {
      if (pages == null) {
        pages = new ScratchFile(MemoryUsageSetting.setupMixed(SCRATCH_IN_MEMORY, SCRATCH_IN_ALL));
      }

      return pages.createBuffer();
    }

    @Override
    public void close() throws IOException {
      if (pages != null) {
        pages.close();
        pages = null;
      }
    }
  }
}
