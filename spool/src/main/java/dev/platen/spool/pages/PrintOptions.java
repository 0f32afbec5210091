package dev.platen.spool.pages;

import org.jspecify.annotations.Nullable;

/**
 * How a client asked for its documents to be printed, on top of what their data says. Null leaves
 * the matter to the data and the printer.
 *
 * @param collated whether copies come as whole sets, rather than each sheet many times
 * @param tray an IPP {@code media-source} keyword
 */
public record PrintOptions(
    int copies,
    boolean collated,
    @Nullable Sides sides,
    boolean grayscale,
    @Nullable PageSize media,
    @Nullable String tray,
    @Nullable Quality quality,
    Layout layout) {
  public static final int MOST_COPIES = 999;

  /** One copy, as the data has it. */
  public static final PrintOptions NONE = new PrintOptions(1, null, false, null);

  /** IPP's {@code print-quality}. */
  public enum Quality {
    DRAFT,
    NORMAL,
    HIGH
  }

  public PrintOptions {
    if (copies < 1 || copies > MOST_COPIES) {
      throw new IllegalArgumentException(
          "Ask for 1 to " + MOST_COPIES + " copies, not " + copies + ".");
    }
  }

  public PrintOptions(
      int copies, @Nullable Sides sides, boolean grayscale, @Nullable PageSize media) {
    this(copies, true, sides, grayscale, media, null, null, Layout.NONE);
  }

  public boolean twoSided() {
    return sides != null && sides != Sides.ONE_SIDED;
  }

  public PrintOptions withCopies(int copies) {
    return new PrintOptions(copies, collated, sides, grayscale, media, tray, quality, layout);
  }

  public PrintOptions withCollated(boolean collated) {
    return new PrintOptions(copies, collated, sides, grayscale, media, tray, quality, layout);
  }

  public PrintOptions withSides(@Nullable Sides sides) {
    return new PrintOptions(copies, collated, sides, grayscale, media, tray, quality, layout);
  }

  public PrintOptions withGrayscale(boolean grayscale) {
    return new PrintOptions(copies, collated, sides, grayscale, media, tray, quality, layout);
  }

  public PrintOptions withMedia(@Nullable PageSize media) {
    return new PrintOptions(copies, collated, sides, grayscale, media, tray, quality, layout);
  }

  public PrintOptions withTray(@Nullable String tray) {
    return new PrintOptions(copies, collated, sides, grayscale, media, tray, quality, layout);
  }

  public PrintOptions withQuality(@Nullable Quality quality) {
    return new PrintOptions(copies, collated, sides, grayscale, media, tray, quality, layout);
  }

  public PrintOptions withLayout(Layout layout) {
    return new PrintOptions(copies, collated, sides, grayscale, media, tray, quality, layout);
  }
}
