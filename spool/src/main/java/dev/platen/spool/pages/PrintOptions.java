package dev.platen.spool.pages;

import org.jspecify.annotations.Nullable;

/**
 * How a client asked for its documents to be printed, on top of what their data says.
 *
 * @param sides null leaves it to the data and the printer
 * @param media null leaves it to the data and the printer
 */
public record PrintOptions(
    int copies, @Nullable Sides sides, boolean grayscale, @Nullable PageSize media) {
  public static final int MOST_COPIES = 999;

  /** One copy, as the data has it. */
  public static final PrintOptions NONE = new PrintOptions(1, null, false, null);

  public PrintOptions {
    if (copies < 1 || copies > MOST_COPIES) {
      throw new IllegalArgumentException(
          "Ask for 1 to " + MOST_COPIES + " copies, not " + copies + ".");
    }
  }

  public boolean twoSided() {
    return sides != null && sides != Sides.ONE_SIDED;
  }

  public PrintOptions withCopies(int copies) {
    return new PrintOptions(copies, sides, grayscale, media);
  }
}
