package dev.platen.yaml;

import dev.platen.yaml.Node.Mapping;
import dev.platen.yaml.Node.Pair;
import dev.platen.yaml.Node.Scalar;
import dev.platen.yaml.Node.Sequence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.parser.Parser;

/**
 * Builds nodes from the parser's events. The library's own composer keeps the source text alive
 * behind every node, and limits neither nesting nor what aliases expand to.
 */
final class TreeBuilder {
  private static final int MOST_DEPTH = 20;
  private static final int MOST_VALUES = 2_000_000;
  private static final int MOST_CHARACTERS = 64_000_000;
  private static final String CURLY_QUOTES = "“”„‘’‚";
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d[\\d.,]{0,40}");

  private record Anchored(Node node, long values, long characters) {}

  private final Parser parser;
  private final Mistakes mistakes;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;
  private long characters;

  TreeBuilder(Parser parser, Mistakes mistakes) {
    this.parser = parser;
    this.mistakes = mistakes;
  }

  /** The one document that is not empty, or a null scalar. */
  Node document() {
    Node document = new Scalar(1, "", true);
    while (parser.hasNext()) {
      Event event = parser.next();
      if (event.getEventId() != Event.ID.DocumentStart) {
        continue;
      }
      Node next = node(0);
      if (isNull(document)) {
        document = next;
      } else if (!isNull(next)) {
        mistakes.add(lineOf(event), "A second document starts here; remove the --- line.");
      }
    }
    return document;
  }

  static boolean isNull(Node node) {
    return node instanceof Scalar scalar && scalar.isNull();
  }

  private Node node(int depth) {
    NodeEvent event = (NodeEvent) parser.next();
    int line = lineOf(event);
    if (event instanceof AliasEvent alias) {
      return resolve(alias.getAlias().getValue(), line);
    }
    if (depth > MOST_DEPTH) {
      throw new UnreadableException(
          line, "This is nested more than " + MOST_DEPTH + " deep; check brackets and indents.");
    }
    long valuesBefore = values;
    long charactersBefore = characters;
    count(line, 1, 0);
    Node node =
        switch (event.getEventId()) {
          case Scalar -> scalar((ScalarEvent) event, line);
          case SequenceStart -> sequence(line, depth);
          default -> mapping(line, depth, ((CollectionStartEvent) event).isFlow());
        };
    if (event.getAnchor().isPresent()) {
      anchors.put(
          event.getAnchor().get().getValue(),
          new Anchored(node, values - valuesBefore, characters - charactersBefore));
    }
    return node;
  }

  private Node resolve(String name, int line) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw new UnreadableException(
          line,
          "No anchor %s ends above this line; define it first, or put quotes around text that starts with *."
              .formatted(Mistakes.quote("&" + name)));
    }
    count(line, anchored.values(), anchored.characters());
    return anchored.node();
  }

  private void count(int line, long moreValues, long moreCharacters) {
    values += moreValues;
    characters += moreCharacters;
    if (values > MOST_VALUES || characters > MOST_CHARACTERS) {
      throw new UnreadableException(
          line,
          "With its aliases written out, the file has more than %,d values or %,d characters; split it."
              .formatted(MOST_VALUES, MOST_CHARACTERS));
    }
  }

  private Scalar scalar(ScalarEvent event, int line) {
    String text = event.getValue();
    count(line, 0, text.length());
    if (event.getTag().filter(tag -> tag.startsWith("!")).isPresent()) {
      mistakes.add(line, "Tags are not supported; put quotes around text that starts with !.");
    }
    if (event.isPlain() && !text.isEmpty() && CURLY_QUOTES.indexOf(text.charAt(0)) >= 0) {
      mistakes.add(
          line,
          "Curly quotes do not quote in YAML; type straight ones (\") instead, or around them.");
      return new Scalar(line, text.replaceAll("[" + CURLY_QUOTES + "]", ""), false);
    }
    return new Scalar(line, text, event.isPlain() && event.getTag().isEmpty());
  }

  private Sequence sequence(int line, int depth) {
    List<Node> items = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      items.add(node(depth + 1));
    }
    parser.next();
    return new Sequence(line, List.copyOf(items));
  }

  private Mapping mapping(int line, int depth, boolean flow) {
    List<Pair> pairs = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      Node key = node(depth + 1);
      Node value = node(depth + 1);
      if (!(key instanceof Scalar name)) {
        mistakes.add(key.line(), "A key must be text; remove the brackets around it.");
      } else if (!(flow && isNull(value) && rejoinsNumber(pairs, name))) {
        pairs.add(new Pair(name, value, false));
      }
    }
    parser.next();
    return new Mapping(line, merge(pairs));
  }

  /** To YAML, {@code {mono: 0,05}} is a price of 0 and a key. Its reader must see all of it. */
  private static boolean rejoinsNumber(List<Pair> pairs, Scalar rest) {
    if (pairs.isEmpty()) {
      return false;
    }
    Pair last = pairs.get(pairs.size() - 1);
    if (last.value() instanceof Scalar start && isNumber(start) && isNumber(rest)) {
      Scalar whole = new Scalar(start.line(), start.text() + "," + rest.text(), true);
      pairs.set(pairs.size() - 1, new Pair(last.key(), whole, false));
      return true;
    }
    return false;
  }

  private static boolean isNumber(Scalar scalar) {
    return scalar.plain() && NUMBER.matcher(scalar.text()).matches();
  }

  /** A mapping's own keys win over merged ones, and an earlier merged one over a later. */
  private List<Pair> merge(List<Pair> written) {
    Map<String, Pair> pairs = new LinkedHashMap<>();
    List<Node> sources = new ArrayList<>();
    for (Pair pair : written) {
      if (pair.key().plain() && pair.key().text().equals("<<")) {
        sources.addAll(
            pair.value() instanceof Sequence many ? many.items() : List.of(pair.value()));
        continue;
      }
      Pair first = pairs.putIfAbsent(pair.key().text(), pair);
      if (first != null) {
        mistakes.add(pair.key().line(), twice(pair.key().text(), first.key().line()));
      }
    }
    for (Node source : sources) {
      if (source instanceof Mapping mapping) {
        for (Pair pair : mapping.pairs()) {
          pairs.putIfAbsent(pair.key().text(), new Pair(pair.key(), pair.value(), true));
        }
      } else {
        mistakes.add(
            source.line(), "<< merges keys and values; give it an alias, as in <<: *name.");
      }
    }
    return List.copyOf(pairs.values());
  }

  static String twice(String key, int firstLine) {
    return "%s is already given on line %d; keep one of the two."
        .formatted(Mistakes.quote(key), firstLine);
  }

  private static int lineOf(Event event) {
    return event.getStartMark().orElseThrow().getLine() + 1;
  }
}
