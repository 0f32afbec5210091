package dev.platen.ipp.wire;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** IPP's {@code compression} of a document, RFC 8011 §5.4.32. */
public enum Compression {
  NONE,
  DEFLATE,
  GZIP;

  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Optional<Compression> ofKeyword(String keyword) {
    return Arrays.stream(values()).filter(each -> each.keyword().equals(keyword)).findFirst();
  }
}
