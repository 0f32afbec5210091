package dev.platen.spool.job;

import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.site.Text;

/**
 * What a client asked for, whichever door it came by.
 *
 * @param origin the client's network address
 * @param priority from 1 to 100; higher goes first
 * @param hold whether the job waits to be released
 */
public record Ticket(String name, String origin, PrintOptions options, int priority, boolean hold) {
  public static final int DEFAULT_PRIORITY = 50;

  public Ticket {
    if (priority < 1 || priority > 100) {
      throw new IllegalArgumentException("Ask for a priority from 1 to 100, not " + priority + ".");
    }
    name = Text.line(name);
    name = name.isEmpty() ? "Untitled" : name;
  }
}
