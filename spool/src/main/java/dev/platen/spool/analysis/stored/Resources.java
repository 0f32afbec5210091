package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.DefaultResourceCache;
import org.apache.pdfbox.pdmodel.ResourceCache;
import org.jspecify.annotations.Nullable;

/** What has been found out about a document's shared objects, until they are next forgotten. */
final class Resources {
  private static final int DEEPEST = 48;

  private final PdfObjects objects;
  private final Budget budget;
  private final PdfSpaces spaces = new PdfSpaces();
  private final IdentityHashMap<COSDictionary, GlyphWidths> fonts = new IdentityHashMap<>();
  private final IdentityHashMap<COSDictionary, Integer> spreads = new IdentityHashMap<>();
  private final IdentityHashMap<COSDictionary, SeenImage> images = new IdentityHashMap<>();
  private final Set<COSDictionary> running = Collections.newSetFromMap(new IdentityHashMap<>());
  private @Nullable ResourceCache forRendering;

  private record SeenImage(Grid size, Thumbnail.Colorfulness colorfulness) {}

  interface Task {
    void run() throws IOException;
  }

  Resources(PdfObjects objects, Budget budget) {
    this.objects = objects;
    this.budget = budget;
  }

  static @Nullable COSBase find(COSDictionary names, COSName kind, COSName name) {
    return Cos.dictionary(names.getItem(kind)).getDictionaryObject(name);
  }

  PdfObjects objects() {
    return objects;
  }

  Budget budget() {
    return budget;
  }

  PdfSpaces spaces() {
    return spaces;
  }

  ResourceCache forRendering() {
    if (forRendering == null) {
      forRendering = new DefaultResourceCache();
    }
    return forRendering;
  }

  /** Runs a form, pattern or font, unless it is already running: viewers skip such a cycle too. */
  void enter(COSDictionary content, Task task) throws IOException {
    OverLimit.check(running.size() + 1, DEEPEST, "forms within each other");
    if (running.add(content)) {
      try {
        task.run();
      } finally {
        running.remove(content);
      }
    }
  }

  GlyphWidths widths(@Nullable COSBase font) {
    return font instanceof COSDictionary entries
        ? fonts.computeIfAbsent(entries, key -> new GlyphWidths(key, objects))
        : GlyphWidths.UNKNOWN;
  }

  /** The spread of the strongest colour that a pattern, shading or Type 3 font can paint. */
  int spreadOf(COSDictionary paint, COSDictionary names) throws IOException {
    if (paint.size() > 0 && !spreads.containsKey(paint)) {
      enter(paint, () -> spreads.put(paint, new Paints(this, names).spreadOf(paint)));
    }
    return spreads.getOrDefault(paint, 0);
  }

  /** Remembers the answer for an image that comes again, such as a letterhead. */
  Thumbnail.Colorfulness colorfulness(PdfImage image, Grid size) throws IOException {
    SeenImage seen = images.get(image.stream());
    if (seen == null || !seen.size().equals(size)) {
      seen = new SeenImage(size, image.colorfulness(size));
      if (image.stream().getKey() != null) {
        images.put(image.stream(), seen);
      }
    }
    return seen.colorfulness();
  }
}
