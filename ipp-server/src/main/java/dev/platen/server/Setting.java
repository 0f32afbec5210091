package dev.platen.server;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.BiFunction;

/**
 * One setting of a node: a flag, a variable and a config key.
 *
 * @param label stands for its value in the help text
 * @param fallback its default as it would be typed, or empty for none
 * @param many whether it takes a list
 * @param parser reads one value, given the folder that paths start from. Its {@link
 *     IllegalArgumentException} names the cause and the cure.
 */
public record Setting<T>(
    String key,
    String label,
    String fallback,
    String help,
    boolean many,
    Class<T> type,
    BiFunction<String, Path, T> parser) {

  public String flag() {
    return "--" + key;
  }

  public String variable() {
    return "PLATEN_" + key.toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
