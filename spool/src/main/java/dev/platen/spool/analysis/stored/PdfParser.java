package dev.platen.spool.analysis.stored;

import dev.platen.spool.pages.UncountableException;
import java.io.IOException;
import java.util.Map;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdfparser.PDFObjectStreamParser;
import org.apache.pdfbox.pdfparser.PDFParser;
import org.apache.pdfbox.pdfparser.XrefTrailerResolver;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.jspecify.annotations.Nullable;

/** PDFBox's parser, which repairs what viewers repair, made to keep within a {@link Budget}. */
final class PdfParser extends PDFParser {
  private static final int MOST_OBJECTS = 300_000;
  private static final int MOST_REVISIONS = 10_000;

  /** What PDFBox allocates, and mostly drops, to read and to check one cross-reference. */
  private static final int BYTES_TO_READ_ENTRY = 2048;

  private static final int BYTES_TO_CHECK_ENTRY = 500;

  private final PdfObjects objects;
  private final Budget budget;

  PdfParser(Source pdf, Budget budget) throws IOException {
    super(pdf.checkedBy(budget::checkStep));
    this.budget = budget;
    this.objects = new PdfObjects(pdf, this, budget);
    document = objects;
    xrefTrailerResolver = new CrossReferences();
  }

  /** The caller closes them. */
  PdfObjects objects() {
    return objects;
  }

  /** Reads the cross-references, and returns the catalog. */
  COSDictionary open() throws IOException {
    budget.beginStep();
    try {
      COSDictionary catalog = retrieveTrailer().getCOSDictionary(COSName.ROOT);
      if (catalog == null) {
        throw new IOException("The PDF has no catalog.");
      }
      objects.opened();
      return catalog;
    } catch (InvalidPasswordException e) {
      throw new UncountableException(
          "The PDF is password-protected; open it with its password and print from there.", e);
    } catch (IOException | LinkageError e) {
      // Certificate encryption ends in a missing class, since no key could be offered anyway.
      if (objects.getTrailer() != null && objects.isEncrypted()) {
        throw new UncountableException(
            "The PDF is locked or damaged; open it in a viewer and print from there.", e);
      }
      throw new IOException(e);
    }
  }

  /** PDFBox would build a second index of all objects to share these keys. */
  @Override
  protected COSObjectKey getObjectKey(long number, int generation) {
    return new COSObjectKey(number, generation);
  }

  /** PDFBox would keep the stream's other objects for good. */
  @Override
  protected @Nullable COSBase parseObjectStreamObject(long streamNumber, COSObjectKey key)
      throws IOException {
    Map<COSObjectKey, COSBase> unpacked = objects.unpacked(streamNumber);
    if (unpacked.isEmpty()
        && objects.getObjectFromPool(getObjectKey(streamNumber, 0)).getObject()
            instanceof COSStream stream) {
      unpacked.putAll(
          new PDFObjectStreamParser(stream, objects) {
            @Override
            protected COSObjectKey getObjectKey(long number, int generation) {
              return new COSObjectKey(number, generation);
            }
          }.parseAllObjects());
    }
    return unpacked.get(key);
  }

  private final class CrossReferences extends XrefTrailerResolver {
    private int entries;
    private int revisions;
    private long used;

    @Override
    public void nextXrefObj(long position, XRefType type) {
      OverLimit.check(++revisions, MOST_REVISIONS, "revisions");
      super.nextXrefObj(position, type);
    }

    @Override
    public void setXRef(COSObjectKey key, long offset) {
      OverLimit.check(++entries, MOST_OBJECTS, "objects");
      super.setXRef(key, offset);
      budget.excuse(Math.min(BYTES_TO_READ_ENTRY, budget.usedInStep() - used));
      used = budget.usedInStep();
    }

    @Override
    public void setStartxref(long position) {
      budget.excuse((long) entries * BYTES_TO_CHECK_ENTRY);
      super.setStartxref(position);
    }
  }
}
