package dev.platen.spool.device;

import dev.platen.spool.store.Tokens;

/**
 * How one printer must be treated differently. They are settings, never guessed from a model's
 * name.
 *
 * @param follow whether to ask the printer how each job ends
 */
public record Quirks(boolean follow) {
  public static final Quirks NONE = new Quirks(true);

  public Tokens tokens() {
    return new Tokens().add("follow", follow);
  }

  public static Quirks of(Tokens stored) {
    return new Quirks(stored.flag("follow").orElse(true));
  }
}
