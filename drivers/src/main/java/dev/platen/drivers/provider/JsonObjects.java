package dev.platen.drivers.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.platen.spool.site.Text;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * The objects that a provider writes, one after another or in an array, each as soon as it is
 * whole. Presto's own examples have bare keys, single quotes and trailing commas, so those pass.
 */
final class JsonObjects {
  static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private static final int MOST_CHARACTERS = 512 * 1024;
  private static final int QUOTED_BYTES = 80;

  private final Source source;
  private final JsonParser parser;

  /** Borrows {@code output}. */
  JsonObjects(InputStream output) throws IOException {
    source = new Source(output);
    parser = JSON.createParser(source).disable(JsonParser.Feature.AUTO_CLOSE_SOURCE);
  }

  /** Null at the end. A failure's message is a clause that follows "it". */
  @Nullable ObjectNode next() throws IOException {
    try {
      JsonToken token;
      do {
        source.characters = 0;
        token = parser.nextToken();
      } while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY);
      if (token == null) {
        return null;
      }
      if (token != JsonToken.START_OBJECT) {
        throw new IOException(
            "wrote %s where a JSON object belongs"
                .formatted(Text.line(parser.getText(), QUOTED_BYTES)));
      }
      return JSON.readValue(parser, ObjectNode.class);
    } catch (JsonProcessingException nonsense) {
      String problem = nonsense.getOriginalMessage().split(": | \\(", 2)[0];
      throw new IOException(
          "wrote something that is not JSON (%s)".formatted(Text.line(problem, QUOTED_BYTES)),
          nonsense);
    }
  }

  /** Passes over a byte-order mark, and bounds what one object can take in memory. */
  private static final class Source extends FilterReader {
    private boolean begun;
    private int characters;

    Source(InputStream output) {
      super(new InputStreamReader(output, UTF_8));
    }

    @Override
    public int read(char[] into, int at, int most) throws IOException {
      int count = super.read(into, at, most);
      if (count > 0 && !begun && into[at] == '\uFEFF') {
        into[at] = ' ';
      }
      begun = true;
      characters += count;
      if (characters > MOST_CHARACTERS) {
        throw new IOException("wrote an object of more than " + MOST_CHARACTERS + " characters");
      }
      return count;
    }
  }
}
