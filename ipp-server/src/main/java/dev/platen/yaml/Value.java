package dev.platen.yaml;

import dev.platen.yaml.Node.Mapping;
import dev.platen.yaml.Node.Pair;
import dev.platen.yaml.Node.Scalar;
import dev.platen.yaml.Node.Sequence;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a file gives for one key. Asked for as something that it is not, it notes a mistake and
 * answers empty.
 */
public final class Value {
  private final String key;
  private final int line;
  private final Node node;
  private final Mistakes mistakes;

  Value(String key, int line, Node node, Mistakes mistakes) {
    this.key = key;
    this.line = line;
    this.node = node;
    this.mistakes = mistakes;
  }

  /** The key as it was typed. */
  public String key() {
    return key;
  }

  /** The key's line. */
  public int line() {
    return line;
  }

  /** Whether nothing follows the key, or YAML's {@code null}. */
  public boolean isNull() {
    return TreeBuilder.isNull(node);
  }

  /** Notes a mistake on this value's line. */
  public void refuse(String message) {
    mistakes.add(line, message);
  }

  /** One value, read by a parser whose {@link IllegalArgumentException} gives cause and cure. */
  public <T> Optional<T> as(Function<String, T> parser) {
    if (!(node instanceof Scalar scalar)) {
      refuse(key + " takes one value, not " + kind() + "; put quotes around it if it is text.");
      return Optional.empty();
    }
    if (scalar.plain() && scalar.text().isEmpty()) {
      refuse(key + " has no value; give it one, or remove it.");
      return Optional.empty();
    }
    try {
      return Optional.of(parser.apply(scalar.text().strip()));
    } catch (IllegalArgumentException wrong) {
      refuse(key + ": " + wrong.getMessage());
      return Optional.empty();
    }
  }

  /** True or false, in any of the usual spellings. */
  public Optional<Boolean> flag() {
    return as(
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "yes", "on", "y", "1" -> true;
              case "false", "no", "off", "n", "0" -> false;
              default ->
                  throw new IllegalArgumentException(
                      Mistakes.quote(text) + " is neither yes nor no; write true or false.");
            });
  }

  /** A list's items. A single value stands for a list of one. */
  public List<Value> items() {
    if (node instanceof Sequence sequence) {
      return sequence.items().stream()
          .map(item -> new Value("An item of " + key, item.line(), item, mistakes))
          .toList();
    }
    if (node instanceof Scalar scalar && !(scalar.plain() && scalar.text().contains(","))) {
      return isNull() ? List.of() : List.of(this);
    }
    refuse(key + " takes a list; write it in square brackets, as in [one, two].");
    return List.of();
  }

  /** A mapping whose keys are names that the file's author chose. */
  public List<Value> entries() {
    return pairs().stream().map(this::valueOf).toList();
  }

  /** A mapping whose keys are fixed. Any that {@code reader} does not ask for is a mistake. */
  public <T> T fields(Function<Fields, T> reader) {
    Fields fields = new Fields();
    for (Pair pair : pairs()) {
      fields.add(valueOf(pair), pair.merged());
    }
    T result = reader.apply(fields);
    fields.refuseTheRest();
    return result;
  }

  /** Whether {@link #fields} and {@link #entries} will find no fault with its shape. */
  public boolean isMapping() {
    return node instanceof Mapping || isNull();
  }

  private List<Pair> pairs() {
    if (!isMapping()) {
      refuse(
          "%s takes keys and values, not %s; write each as \"key: value\", with a space after the colon."
              .formatted(key, kind()));
    }
    return node instanceof Mapping mapping ? mapping.pairs() : List.of();
  }

  private Value valueOf(Pair pair) {
    return new Value(pair.key().text().strip(), pair.key().line(), pair.value(), mistakes);
  }

  private String kind() {
    if (node instanceof Scalar scalar) {
      return Mistakes.quote(scalar.text());
    }
    return node instanceof Sequence ? "a list" : "keys and values";
  }
}
