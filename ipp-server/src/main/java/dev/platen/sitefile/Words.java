package dev.platen.sitefile;

import static java.util.stream.Collectors.joining;

import dev.platen.spool.store.Keywords;
import dev.platen.yaml.Value;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Kinds of value that several keys have. A parser's exception gives the cause and the cure. */
final class Words {
  private Words() {}

  static <T> List<T> list(Optional<Value> given, Function<String, T> parser) {
    return given.map(Value::items).orElse(List.of()).stream()
        .flatMap(item -> item.as(parser).stream())
        .toList();
  }

  /** A constant by its keyword, in any case and with spaces or underscores for hyphens. */
  static <E extends Enum<E>> Optional<E> choice(Optional<Value> given, Class<E> type) {
    return given.flatMap(value -> value.as(text -> choice(text, type)));
  }

  static <E extends Enum<E>> E choice(String text, Class<E> type) {
    return Keywords.find(type, text.toLowerCase(Locale.ROOT).replaceAll("[ _]", "-"))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "\"%s\" is not a choice; use %s."
                        .formatted(
                            text,
                            Arrays.stream(type.getEnumConstants())
                                .map(Keywords::of)
                                .collect(joining(", "))
                                .replaceFirst(", ([^,]*)$", " or $1"))));
  }

  /** A whole number, which may be followed by its unit. */
  static int number(String text, String unit, int least, int most) {
    String digits = text.replaceFirst("(?i) *" + unit + "$", "");
    if (!digits.matches("\\d{1,9}")
        || Integer.parseInt(digits) < least
        || Integer.parseInt(digits) > most) {
      throw new IllegalArgumentException(
          "\"%s\" will not do; use a whole number from %d to %d.".formatted(text, least, most));
    }
    return Integer.parseInt(digits);
  }
}
