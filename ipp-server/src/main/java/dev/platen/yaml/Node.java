package dev.platen.yaml;

import java.util.List;

/** A part of a YAML document, with aliases and merge keys resolved. */
sealed interface Node {
  int line();

  /** Text as it was typed. It is {@code plain} if it had no quotes. */
  record Scalar(int line, String text, boolean plain) implements Node {
    boolean isNull() {
      return plain && (text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null"));
    }
  }

  /** A list. */
  record Sequence(int line, List<Node> items) implements Node {}

  /** Keys and values in the file's order. No key is there twice. */
  record Mapping(int line, List<Pair> pairs) implements Node {}

  /** One key of a mapping, which was {@code merged} if it came through {@code <<}. */
  record Pair(Scalar key, Node value, boolean merged) {}
}
