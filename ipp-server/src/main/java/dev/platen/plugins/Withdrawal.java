package dev.platen.plugins;

import dev.platen.spool.site.Listing;
import java.util.stream.Stream;

/**
 * Takes a queue out of the advertisements, and puts it back as it was. A mark in its listing tells
 * users why, and tells it, also after a restart, from a queue that an administrator has hidden.
 * Applying a site file clears the mark, so what that file says is what comes back.
 */
final class Withdrawal {
  private static final String MARK = " [away]";

  private Withdrawal() {}

  /** Unchanged if it is hidden already, or if neither text has room for the mark. */
  static Listing withdrawn(Listing listing) {
    return Stream.of(
            new Listing(
                listing.description() + MARK, listing.location(), false, listing.byDefault()),
            new Listing(
                listing.description(), listing.location() + MARK, false, listing.byDefault()))
        .filter(marked -> restored(marked).equals(listing))
        .findFirst()
        .orElse(listing);
  }

  /** Unchanged unless it was withdrawn. */
  static Listing restored(Listing listing) {
    String description = listing.description();
    String location = listing.location();
    if (listing.advertised() || !(isMarked(description) || isMarked(location))) {
      return listing;
    }
    return isMarked(description)
        ? new Listing(unmarked(description), location, true, listing.byDefault())
        : new Listing(description, unmarked(location), true, listing.byDefault());
  }

  private static boolean isMarked(String text) {
    return text.endsWith(MARK.strip());
  }

  private static String unmarked(String text) {
    return text.substring(0, text.length() - MARK.strip().length());
  }
}
