package dev.platen.spool.pages;

import java.util.Arrays;
import java.util.Optional;

/** IPP's {@code sides}, RFC 8011 §5.2.8. */
public enum Sides {
  ONE_SIDED("one-sided"),
  TWO_SIDED_LONG_EDGE("two-sided-long-edge"),
  TWO_SIDED_SHORT_EDGE("two-sided-short-edge");

  private final String keyword;

  Sides(String keyword) {
    this.keyword = keyword;
  }

  public String keyword() {
    return keyword;
  }

  public static Optional<Sides> ofKeyword(String keyword) {
    return Arrays.stream(values()).filter(sides -> sides.keyword.equals(keyword)).findFirst();
  }
}
