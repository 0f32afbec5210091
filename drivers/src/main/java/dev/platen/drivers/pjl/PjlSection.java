package dev.platen.drivers.pjl;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The part of a document between two UELs, or between a UEL and an end of the file.
 *
 * @param headerEnd where its PJL ends, ahead of any ENTER LANGUAGE line
 * @param pagesStart where its page language begins
 */
record PjlSection(long start, long headerEnd, long pagesStart, long end) {
  private static final int LOOK_AHEAD = 256;
  private static final int MOST_HEADER = 16 * 1024;
  private static final Pattern SET =
      Pattern.compile("(?m)^[ \\t\\x00]*+@PJL[ \\t]++SET[ \\t]++(\\w++)[ \\t]*+=[ \\t]*+(\\w++)");
  private static final Pattern COMMAND =
      Pattern.compile("[\\s\\x00]*@PJL([ \\t]+ENTER\\b)?", Pattern.CASE_INSENSITIVE);

  /** Drivers pad with these, end PostScript with Ctrl-D and reset PCL with ESC E. */
  private static final Pattern FILLER = Pattern.compile("(?:[\\x00\\x04\\t\\n\\r ]|\033E)*+");

  /** The first sections that can put something on paper. */
  static List<PjlSection> withPages(FileWindow bytes, int most) throws IOException {
    if (bytes.text(0, bytes.size(), LOOK_AHEAD).startsWith("%PDF-")) {
      // PDF knows nothing of UELs, so there is no need to read on.
      return List.of(new PjlSection(0, 0, 0, bytes.size()));
    }
    List<PjlSection> sections = new ArrayList<>();
    long start = 0;
    while (start < bytes.size() && sections.size() < most) {
      long end = bytes.indexOf(Pjl.UEL, start, bytes.size());
      read(bytes, start, end).ifPresent(sections::add);
      start = end + Pjl.UEL.length();
    }
    return sections;
  }

  /** Whether its own PJL ends up with all these values. */
  boolean sets(Map<String, String> settings, FileWindow bytes) throws IOException {
    if (headerEnd - start > MOST_HEADER) {
      return false;
    }
    Map<String, String> own = new HashMap<>();
    Matcher set = SET.matcher(bytes.text(start, headerEnd, MOST_HEADER).toUpperCase(Locale.ROOT));
    while (set.find()) {
      own.put(set.group(1), set.group(2));
    }
    return own.entrySet().containsAll(settings.entrySet());
  }

  private static Optional<PjlSection> read(FileWindow bytes, long start, long end)
      throws IOException {
    long headerEnd = start;
    long pagesStart = start;
    while (headerEnd == pagesStart) {
      Matcher command = COMMAND.matcher(bytes.text(headerEnd, end, LOOK_AHEAD));
      if (!command.lookingAt()) {
        break;
      }
      pagesStart = Math.min(end, bytes.indexOf("\n", headerEnd + command.end(), end) + 1);
      headerEnd = command.group(1) == null ? pagesStart : headerEnd;
    }
    return isFiller(bytes, pagesStart, end)
        ? Optional.empty()
        : Optional.of(new PjlSection(start, headerEnd, pagesStart, end));
  }

  private static boolean isFiller(FileWindow bytes, long start, long end) throws IOException {
    long at = start;
    while (at < end) {
      Matcher filler = FILLER.matcher(bytes.text(at, end, LOOK_AHEAD));
      if (!filler.lookingAt() || filler.end() == 0) {
        return false;
      }
      at += filler.end();
    }
    return true;
  }
}
