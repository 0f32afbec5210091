package dev.platen.spool.store;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Spells enum constants as stored: {@code SET_ASIDE} is {@code set-aside}. */
public final class Keywords {
  private Keywords() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** For a keyword that came from outside. */
  public static <E extends Enum<E>> Optional<E> find(Class<E> type, String keyword) {
    return Arrays.stream(type.getEnumConstants())
        .filter(each -> of(each).equals(keyword))
        .findFirst();
  }

  public static <E extends Enum<E>> E parse(Class<E> type, String keyword) {
    return Enum.valueOf(type, keyword.toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
