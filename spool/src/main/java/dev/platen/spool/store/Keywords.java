package dev.platen.spool.store;

import java.util.Locale;

/** Spells enum constants as stored: {@code SET_ASIDE} is {@code set-aside}. */
public final class Keywords {
  private Keywords() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E parse(Class<E> type, String keyword) {
    return Enum.valueOf(type, keyword.toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
