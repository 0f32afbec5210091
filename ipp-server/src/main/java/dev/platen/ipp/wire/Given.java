package dev.platen.ipp.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeCollection;
import com.hp.jipp.encoding.DelimiterTag;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Stringable;
import com.hp.jipp.model.Status;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import kotlin.ranges.IntRange;

/**
 * The attributes that a client gave in one group or collection. jipp reads a value of the wrong
 * type as absent; here it is a bad request, so that nothing is quietly done differently. An
 * out-of-band value, such as {@code no-value}, counts as absent.
 */
public record Given(List<Attribute<?>> all) {
  public static final Given NOTHING = new Given(List.of());

  public static List<Given> groups(IppPacket packet, DelimiterTag tag) {
    return packet.getAttributeGroups().stream()
        .filter(group -> group.getTag().equals(tag))
        .map(Given::new)
        .toList();
  }

  /** Refuses the request for the value of one attribute, which the reply repeats. */
  public IppException refuse(Status status, String name, String message) {
    return new IppException(status, message, find(name).stream().toList());
  }

  public Optional<Attribute<?>> find(String name) {
    return all.stream().filter(attribute -> attribute.getName().equals(name)).findFirst();
  }

  /** Any of the string types: clients mix up keywords, names and texts. */
  public Optional<String> string(String name) {
    return single(name, strings(name));
  }

  public List<String> strings(String name) {
    return values(name, "a string", Given::asString);
  }

  public Optional<Integer> integer(String name) {
    return single(name, integers(name));
  }

  /** Integers or enums. */
  public List<Integer> integers(String name) {
    return values(name, "an integer", Given::asInteger);
  }

  public int positive(String name, int byDefault) {
    int value = integer(name).orElse(byDefault);
    if (value < 1) {
      throw refuse(
          Status.clientErrorAttributesOrValuesNotSupported,
          name,
          "The " + name + " must be 1 or more.");
    }
    return value;
  }

  public List<IntRange> ranges(String name) {
    return values(name, "a range", value -> as(IntRange.class, value));
  }

  /** lp sends some octet strings as text. */
  public Optional<byte[]> octets(String name) {
    return single(
        name,
        values(
            name,
            "an octet string",
            value ->
                as(byte[].class, value)
                    .or(() -> asString(value).map(text -> text.getBytes(UTF_8)))));
  }

  public Optional<Boolean> flag(String name) {
    return single(name, values(name, "a boolean", value -> as(Boolean.class, value)));
  }

  public Optional<URI> uri(String name) {
    return single(name, values(name, "a uri", value -> as(URI.class, value)));
  }

  public Optional<Given> collection(String name) {
    return single(name, values(name, "a collection", value -> as(AttributeCollection.class, value)))
        .map(members -> new Given(members.getAttributes()));
  }

  private <T> List<T> values(String name, String type, Function<Object, Optional<T>> reader) {
    return find(name).stream()
        .flatMap(List::stream)
        .map(
            value ->
                reader
                    .apply(value)
                    .orElseThrow(
                        () ->
                            IppException.badRequest(
                                "The attribute %s must be %s.".formatted(name, type))))
        .toList();
  }

  private static <T> Optional<T> single(String name, List<T> values) {
    if (values.size() > 1) {
      throw IppException.badRequest(
          "The attribute %s takes one value, not %d.".formatted(name, values.size()));
    }
    return values.stream().findFirst();
  }

  private static Optional<String> asString(Object value) {
    return as(String.class, value).or(() -> as(Stringable.class, value).map(Stringable::asString));
  }

  private static Optional<Integer> asInteger(Object value) {
    return as(Integer.class, value)
        .or(
            () ->
                as(com.hp.jipp.encoding.Enum.class, value).map(com.hp.jipp.encoding.Enum::getCode));
  }

  private static <T> Optional<T> as(Class<T> type, Object value) {
    return Optional.of(value).filter(type::isInstance).map(type::cast);
  }
}
