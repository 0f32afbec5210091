package dev.platen.spool.site;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plan has mistakes, and none of it was applied. */
public final class InvalidPlanException extends RuntimeException {
  /**
   * One mistake, and where it is.
   *
   * @param index the entry's position in its section of the plan, from 0
   * @param key the site file's key within the entry, or null for the entry's name
   */
  public record Mistake(
      SitePlan.Section section, int index, @Nullable String key, String message) {}

  private final List<Mistake> mistakes;

  InvalidPlanException(List<Mistake> mistakes) {
    super(mistakes.stream().limit(3).map(Mistake::message).collect(joining(" ")));
    this.mistakes = List.copyOf(mistakes);
  }

  public List<Mistake> mistakes() {
    return mistakes;
  }
}
