package dev.platen.spool.analysis.postscript;

import dev.platen.spool.pages.PageSize;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the comments of Adobe's Document Structuring Conventions, version 3.0. */
final class Comments {
  /** Data that a comment announces, which is not to be read as lines of PostScript. */
  record Skip(long bytes, long lines) {
    static final Skip NOTHING = new Skip(0, 0);
  }

  private static final int MOST_MEDIA = 1000;
  private static final Pattern COUNT = Pattern.compile("\\d{1,15}");
  private static final Pattern COPIES = Pattern.compile("\\*?NumCopies\\s+(\\d{1,9})");
  private static final Pattern MEDIUM =
      Pattern.compile("(\\([^)]*+\\)|\\S++)\\s++(\\d++(?:\\.\\d*+)?)\\s++(\\d++(?:\\.\\d*+)?)");

  private final Document document;
  private final Program program;
  private final Map<String, PageSize> media = new HashMap<>();
  private String previousKeyword = "";

  /** Whether an EPS file was put into a page without %%BeginDocument, so that %%EOF ends it. */
  private boolean inBareEps;

  Comments(Document document, Program program) {
    this.document = document;
    this.program = program;
  }

  Skip read(String line) {
    int split = 2;
    while (split < line.length() && line.charAt(split) != ':' && line.charAt(split) > ' ') {
      split++;
    }
    String keyword = line.startsWith("%%+") ? previousKeyword : line.substring(0, split);
    String value = line.substring(Math.min(line.length(), split + 1)).strip();
    previousKeyword = keyword;
    switch (keyword) {
      case "%%BeginData", "%%BeginBinary" -> {
        document.mayHaveColor();
        return value.endsWith("Lines") ? new Skip(0, count(value)) : new Skip(count(value), 0);
      }
      case "%%BeginDocument" -> document.beginEmbedded();
      case "%%EndDocument" -> document.endEmbedded();
      case "%%Page" -> {
        if (document.beginPage()) {
          program.recover();
        }
      }
      case "%%EOF" -> endOfFile();
      default -> {
        if (!document.isEmbedded()) {
          outerComment(keyword, value);
        }
      }
    }
    return Skip.NOTHING;
  }

  private void outerComment(String keyword, String value) {
    switch (keyword) {
      case "%%Pages" -> document.declarePages(count(value));
      case "%%DocumentMedia" -> defineMedium(value);
      case "%%PageMedia" -> {
        PageSize size = media.get(value);
        if (size != null) {
          document.size(size);
        }
      }
      case "%RBIBeginNonPPDFeature", "%%BeginNonPPDFeature" -> {
        // The code that follows works the number out on the stack, where it cannot be read.
        Matcher copies = COPIES.matcher(value);
        if (copies.lookingAt()) {
          document.copies(Long.parseLong(copies.group(1)));
        }
      }
      default -> {
        if (keyword.startsWith("%!PS-Adobe") && value.startsWith("EPSF")) {
          beginEps();
        }
      }
    }
  }

  private void beginEps() {
    document.mayShowPage();
    if (document.isInPage()) {
      inBareEps = true;
      document.beginEmbedded();
    }
  }

  private void endOfFile() {
    if (inBareEps) {
      inBareEps = false;
      document.endEmbedded();
    } else if (!document.isEmbedded()) {
      document.endOfFile();
    }
  }

  private void defineMedium(String value) {
    Matcher medium = MEDIUM.matcher(value);
    if (medium.lookingAt() && media.size() < MOST_MEDIA) {
      double across = Double.parseDouble(medium.group(2));
      double down = Double.parseDouble(medium.group(3));
      if (across > 0 && down > 0) {
        PageSize size = PageSize.ofPoints(across, down);
        if (media.isEmpty()) {
          document.size(size);
        }
        media.put(medium.group(1), size);
      }
    }
  }

  /** The number that a value starts with, or zero, as for {@code (atend)}. */
  private static long count(String value) {
    Matcher count = COUNT.matcher(value);
    return count.lookingAt() ? Long.parseLong(count.group()) : 0;
  }
}
