package dev.platen.yaml;

import dev.platen.spool.site.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers a file's mistakes. One in an anchored value counts once, however often it is used. */
public final class Mistakes {
  static final int MOST = 200;
  private static final int MESSAGE_BYTES = 600;
  private static final int QUOTED_BYTES = 100;

  private final Set<Mistake> found = new LinkedHashSet<>();
  private boolean overflowed;

  public void add(int line, String message) {
    Mistake mistake = new Mistake(line, Text.line(message, MESSAGE_BYTES));
    if (found.size() < MOST) {
      found.add(mistake);
    } else {
      overflowed |= !found.contains(mistake);
    }
  }

  public boolean isEmpty() {
    return found.isEmpty();
  }

  /** In order of line. */
  public List<Mistake> list() {
    List<Mistake> list = new ArrayList<>(found);
    list.sort(Comparator.comparingInt(Mistake::line));
    if (overflowed) {
      list.add(
          new Mistake(
              list.get(MOST - 1).line(),
              "There are more than " + MOST + " mistakes; mend these to see the rest."));
    }
    return list;
  }

  /** Short enough to leave room for the cure. */
  static String quote(String text) {
    return '"' + Text.line(text, QUOTED_BYTES) + '"';
  }
}
