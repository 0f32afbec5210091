package dev.platen.yaml;

import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Reads a file's bytes into a {@link Value}. */
public final class Yaml {
  /** The largest file. Whoever fetches the bytes stops here. */
  public static final int MOST_BYTES = 16 << 20;

  /** The library copies its window at each refill, which a small one makes slow on long values. */
  private static final int WINDOW = 64 * 1024;

  private Yaml() {}

  /** The whole document. If it cannot be read at all, a mistake says why and the value is empty. */
  public static Value read(byte[] file, Mistakes mistakes) {
    Node root = new Node.Scalar(1, "", true);
    try {
      root = parse(SavedText.of(file), mistakes);
    } catch (UnreadableException unreadable) {
      unreadable.addTo(mistakes);
    }
    return new Value("The file", root.line(), root, mistakes);
  }

  private static Node parse(String text, Mistakes mistakes) {
    LoadSettings settings =
        LoadSettings.builder().setCodePointLimit(MOST_BYTES).setBufferSize(WINDOW).build();
    StreamReader reader = new StreamReader(settings, text);
    try {
      return new TreeBuilder(new ParserImpl(settings, reader), mistakes).document();
    } catch (MarkedYamlEngineException syntax) {
      throw explain(syntax);
    } catch (YamlEngineException | IllegalArgumentException other) {
      throw new UnreadableException(
          reader.getLine() + 1, "This is not YAML that Platen can read: " + other.getMessage());
    }
  }

  private static UnreadableException explain(MarkedYamlEngineException syntax) {
    String problem = String.valueOf(syntax.getProblem());
    String context = String.valueOf(syntax.getContext());
    int noticed = lineOf(syntax.getProblemMark(), 1);
    int began = lineOf(syntax.getContextMark(), noticed);
    if (problem.contains("'`'")) {
      return new UnreadableException(
          noticed, "YAML has no backticks; remove any ``` lines, and quote text with \".");
    }
    // The parser notices what was left open only further down.
    if (context.contains("simple key")) {
      return new UnreadableException(began, "This is not \"key: value\"; add a colon and a space.");
    }
    if (context.contains("quoted scalar") && problem.contains("unexpected")) {
      return new UnreadableException(began, "A quote opens here and never closes; close it.");
    }
    if (context.contains("flow mapping") || context.contains("flow sequence")) {
      return new UnreadableException(
          began,
          "A bracket opens here, and on line %d YAML %s; close it, add a comma, or put quotes around the value."
              .formatted(noticed, problem));
    }
    return new UnreadableException(
        noticed,
        "This is not valid YAML (%s); check the indents, the space after each colon, and the quotes around text with punctuation."
            .formatted(problem));
  }

  private static int lineOf(Optional<Mark> mark, int otherwise) {
    return mark.map(place -> place.getLine() + 1).orElse(otherwise);
  }
}
