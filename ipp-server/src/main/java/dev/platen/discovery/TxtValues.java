package dev.platen.discovery;

import dev.platen.spool.site.Text;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A TXT record from the network, read by RFC 6763 §6.4: keys have no case, and the first wins. */
record TxtValues(List<String> strings) {
  private static final Pattern UUID_FORM =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /** Empty if the key is absent. */
  String text(String key) {
    String start = key + "=";
    return strings.stream()
        .filter(each -> each.regionMatches(true, 0, start, 0, start.length()))
        .findFirst()
        .map(each -> Text.line(each.substring(start.length())))
        .orElse("");
  }

  List<String> list(String key) {
    return Stream.of(text(key).split(",", -1))
        .map(String::strip)
        .filter(each -> !each.isEmpty())
        .toList();
  }

  @Nullable Boolean flag(String key) {
    return switch (text(key)) {
      case "T", "t" -> true;
      case "F", "f" -> false;
      default -> null;
    };
  }

  @Nullable UUID uuid() {
    String text = text("UUID").replaceFirst("^urn:uuid:", "");
    return UUID_FORM.matcher(text).matches() ? UUID.fromString(text) : null;
  }

  /** Older printers give it only as a PostScript product, in brackets. */
  String makeAndModel() {
    return text("ty").isEmpty() ? text("product").replaceAll("^\\(|\\)$", "") : text("ty");
  }

  boolean needsLogin() {
    return !text("air").isEmpty() && !text("air").equalsIgnoreCase("none");
  }
}
