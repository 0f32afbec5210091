package dev.platen.ipp.wire;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.Attributes;
import com.hp.jipp.encoding.DelimiterTag;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.Name;
import com.hp.jipp.encoding.OtherString;
import com.hp.jipp.encoding.Resolution;
import com.hp.jipp.encoding.ResolutionUnit;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.encoding.Text;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.encoding.UntypedCollection;
import com.hp.jipp.encoding.UntypedEnum;
import com.hp.jipp.encoding.ValueTag;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import kotlin.ranges.IntRange;
import org.jspecify.annotations.Nullable;

/**
 * Makes attributes by their IPP names. jipp picks each value's tag from its class: a String is a
 * keyword, an Integer an integer, a Boolean a boolean and a URI a uri. The rest are made here.
 */
public final class Values {
  /** IPP's enums start here, RFC 8011 §5.1.5. */
  private static final int FIRST_ENUM = 3;

  private Values() {}

  /** A null value is {@code no-value}. */
  public static Attribute<?> one(String name, @Nullable Object value) {
    return value == null ? Attributes.noValue(name) : new UnknownAttribute(name, List.of(value));
  }

  /** jipp would drop an empty set without a word, so it becomes {@code no-value}. */
  public static Attribute<?> set(String name, Collection<?> values) {
    return values.isEmpty()
        ? Attributes.noValue(name)
        : new UnknownAttribute(name, List.<Object>copyOf(values));
  }

  public static Attribute<?> set(String name, Object first, Object second, Object... more) {
    return set(name, Stream.concat(Stream.of(first, second), Arrays.stream(more)).toList());
  }

  public static Text text(String value) {
    return new Text(value);
  }

  public static Name name(String value) {
    return new Name(value);
  }

  public static UntypedEnum enumeration(int value) {
    return new UntypedEnum(value);
  }

  /** For a Java enum whose constants stand in the order of an IPP enum's values. */
  @SuppressWarnings("EnumOrdinal")
  public static UntypedEnum enumeration(Enum<?> constant) {
    return enumeration(FIRST_ENUM + constant.ordinal());
  }

  /** The reverse of {@link #enumeration(Enum)}. */
  public static <E extends Enum<E>> Optional<E> constant(E[] constants, int code) {
    return code >= FIRST_ENUM && code - FIRST_ENUM < constants.length
        ? Optional.of(constants[code - FIRST_ENUM])
        : Optional.empty();
  }

  public static Resolution dpi(int dots) {
    return new Resolution(dots, dots, ResolutionUnit.dotsPerInch);
  }

  public static IntRange range(int first, int last) {
    return new IntRange(first, last);
  }

  public static OtherString mediaType(String value) {
    return tagged(Tag.mimeMediaType, value);
  }

  public static OtherString tagged(ValueTag tag, String value) {
    return new OtherString(tag, value);
  }

  public static UntypedCollection collection(Attribute<?>... members) {
    return new UntypedCollection(List.of(members));
  }

  public static @Nullable Calendar dateTime(@Nullable Instant time) {
    return time == null ? null : GregorianCalendar.from(time.atZone(ZoneOffset.UTC));
  }

  /** A time on the printer-up-time scale, which is Unix time here, as CUPS's clients assume. */
  public static @Nullable Integer seconds(@Nullable Instant time) {
    return time == null ? null : capped(time.getEpochSecond());
  }

  /** IPP's integers have 32 bits. */
  public static int capped(long number) {
    return (int) Math.min(number, Integer.MAX_VALUE);
  }

  /** A group's tag and its attributes, as sent. */
  public static byte[] encode(DelimiterTag tag, List<Attribute<?>> attributes) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new IppOutputStream(bytes).write(AttributeGroup.groupOf(tag, attributes));
    return bytes.toByteArray();
  }

  /** One attribute as sent, to be kept and put in a group later. */
  public static byte[] encode(Attribute<?> attribute) {
    byte[] group = encode(Tag.printerAttributes, List.of(attribute));
    return Arrays.copyOfRange(group, 1, group.length);
  }
}
