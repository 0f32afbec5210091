package dev.platen.spool.site;

import dev.platen.spool.store.Tokens;

/**
 * How a queue is shown to clients.
 *
 * @param advertised whether it is announced by DNS-SD and listed to clients that ask for all queues
 * @param byDefault whether it stands at {@code /ipp/print}, where clients look first
 */
public record Listing(String description, String location, boolean advertised, boolean byDefault) {
  public static final Listing PLAIN = new Listing("", "", true, false);

  /** IPP's limit for printer-info and printer-location. */
  private static final int TEXT_BYTES = 127;

  public Listing {
    description = Text.line(description, TEXT_BYTES);
    location = Text.line(location, TEXT_BYTES);
  }

  Tokens tokens() {
    return new Tokens()
        .add("description", description)
        .add("location", location)
        .add("advertised", advertised)
        .add("default", byDefault);
  }

  static Listing of(Tokens stored) {
    return new Listing(
        stored.text("description").orElse(""),
        stored.text("location").orElse(""),
        stored.flag("advertised").orElse(true),
        stored.flag("default").orElse(false));
  }
}
