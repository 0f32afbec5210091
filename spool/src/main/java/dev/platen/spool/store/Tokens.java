package dev.platen.spool.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value with many optional parts, stored in one {@code text[]} column as {@code key=value}
 * elements. A key may repeat, and one that is absent has its default, so a later release can add
 * keys without a migration. Keys are spelt out in code, and never change.
 */
public final class Tokens {
  private final List<String> tokens = new ArrayList<>();

  public static Tokens read(Columns row, String column) {
    Tokens read = new Tokens();
    read.tokens.addAll(Arrays.asList(row.get(column, String[].class)));
    return read;
  }

  /** Null adds nothing. An enum is stored as its keyword. */
  public Tokens add(String key, @Nullable Object value) {
    if (value != null) {
      tokens.add(key + "=" + (value instanceof Enum<?> constant ? Keywords.of(constant) : value));
    }
    return this;
  }

  public Tokens addAll(String key, Collection<?> values) {
    values.forEach(value -> add(key, value));
    return this;
  }

  public List<String> all(String key) {
    String prefix = key + "=";
    return tokens.stream()
        .filter(token -> token.startsWith(prefix))
        .map(token -> token.substring(prefix.length()))
        .toList();
  }

  public Optional<String> text(String key) {
    return all(key).stream().findFirst();
  }

  public Optional<Integer> integer(String key) {
    return text(key).map(Integer::valueOf);
  }

  public Optional<Boolean> flag(String key) {
    return text(key).map(Boolean::valueOf);
  }

  public <E extends Enum<E>> Optional<E> constant(String key, Class<E> type) {
    return text(key).map(keyword -> Keywords.parse(type, keyword));
  }

  /** The argument to bind. */
  public Object column() {
    return tokens.toArray(String[]::new);
  }
}
