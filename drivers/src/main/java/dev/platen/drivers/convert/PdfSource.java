package dev.platen.drivers.convert;

import dev.platen.spool.conversion.ConversionException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.jspecify.annotations.Nullable;

/** Opens a PDF, and finds the same pages in it that counting does. */
final class PdfSource {
  private static final List<COSName> INHERITED =
      List.of(COSName.MEDIA_BOX, COSName.CROP_BOX, COSName.RESOURCES, COSName.ROTATE);
  private static final int MOST_NODES = 3_000_000;

  private final PDDocument document;
  private final List<PdfPage> pages = new ArrayList<>();
  private final Set<COSDictionary> ancestors = Collections.newSetFromMap(new IdentityHashMap<>());
  private int nodes;

  private PdfSource(PDDocument document) {
    this.document = document;
  }

  static List<PdfPage> pages(Path file, Workshop shop) throws IOException {
    PDDocument document;
    try {
      document = shop.closeLater(Loader.loadPDF(file.toFile(), shop.streamCache()));
    } catch (InvalidPasswordException e) {
      throw new ConversionException("it needs a password", e);
    }
    Annotations.completeFields(document);
    PdfSource source = new PdfSource(document);
    source.visit(
        document.getDocumentCatalog().getCOSObject().getDictionaryObject(COSName.PAGES),
        new COSDictionary());
    return source.pages;
  }

  /** Goes by what is in the tree (ISO 32000-1 §7.7.3), where PDFBox would trust its /Count. */
  private void visit(@Nullable COSBase kid, COSDictionary parent) throws IOException {
    if (++nodes > MOST_NODES) {
      throw new IOException("The page tree has too many nodes.");
    }
    if (!(kid instanceof COSDictionary node)) {
      return;
    }
    COSDictionary entries = new COSDictionary(node);
    entries.removeItem(COSName.PARENT);
    for (COSName key : INHERITED) {
      boolean isBox = key.equals(COSName.MEDIA_BOX) || key.equals(COSName.CROP_BOX);
      if (isBox ? PdfPage.box(node, key) == null : node.getDictionaryObject(key) == null) {
        entries.setItem(key, parent.getItem(key));
      }
    }
    COSName type = node.getCOSName(COSName.TYPE);
    if (COSName.PAGE.equals(type)
        || !(COSName.PAGES.equals(type) || node.containsKey(COSName.KIDS))) {
      pages.add(PdfPage.of(document, entries));
      Limits.checkPages(pages.size());
      return;
    }
    if (!ancestors.add(node)) {
      throw new IOException("The page tree contains itself.");
    }
    if (node.getDictionaryObject(COSName.KIDS) instanceof COSArray kids) {
      for (int i = 0; i < kids.size(); i++) {
        visit(kids.getObject(i), entries);
      }
    } else {
      visit(node.getDictionaryObject(COSName.KIDS), entries);
    }
    ancestors.remove(node);
  }
}
