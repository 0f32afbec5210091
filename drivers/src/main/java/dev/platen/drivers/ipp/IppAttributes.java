package dev.platen.drivers.ipp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.platen.drivers.sending.Names;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of a printer's reply, whatever their groups. A value of another type than the one
 * asked for is left out, and a name always begins a new attribute, even in a collection that was
 * never ended.
 */
final class IppAttributes {
  private static final int MOST_ATTRIBUTES = 1000;
  private static final int MOST_VALUES = 500;

  // Value tags, RFC 8010 §3.5.2.
  private static final int INTEGER = 0x21;
  private static final int BOOLEAN = 0x22;
  private static final int ENUM = 0x23;
  private static final int OCTETS = 0x30;
  private static final int RESOLUTION = 0x32;
  private static final int BEGIN_COLLECTION = 0x34;
  private static final int TEXT_WITH_LANGUAGE = 0x35;
  private static final int NAME_WITH_LANGUAGE = 0x36;
  private static final int END_COLLECTION = 0x37;
  private static final int FIRST_STRING = 0x40;
  private static final int NAME = 0x42;
  private static final int MEMBER_NAME = 0x4A;

  private static final int RESOLUTION_BYTES = 9;
  private static final int PER_CENTIMETRE = 4;

  /** One value. Its bytes are on the heap, outside any pool. */
  record Value(int tag, ByteBuf bytes) {
    Optional<Integer> integer() {
      return (tag == INTEGER || tag == ENUM) && bytes.readableBytes() == Integer.BYTES
          ? Optional.of(bytes.getInt(0))
          : Optional.empty();
    }

    Optional<String> text() {
      int length = bytes.readableBytes();
      if ((tag == TEXT_WITH_LANGUAGE || tag == NAME_WITH_LANGUAGE) && length >= 2) {
        int start = Math.min(length, bytes.getUnsignedShort(0) + 4);
        return Optional.of(bytes.toString(start, length - start, UTF_8));
      }
      return tag >= FIRST_STRING || tag == OCTETS
          ? Optional.of(bytes.toString(UTF_8))
          : Optional.empty();
    }

    boolean isName() {
      return tag == NAME || tag == NAME_WITH_LANGUAGE;
    }

    /** Only of a resolution that is the same both ways. */
    Optional<Integer> dotsPerInch() {
      if (tag != RESOLUTION
          || bytes.readableBytes() != RESOLUTION_BYTES
          || bytes.getInt(0) != bytes.getInt(Integer.BYTES)) {
        return Optional.empty();
      }
      double scale = bytes.getByte(RESOLUTION_BYTES - 1) == PER_CENTIMETRE ? 2.54 : 1;
      return Optional.of((int) Math.round(bytes.getInt(0) * scale));
    }
  }

  private final Map<String, List<Value>> attributes = new HashMap<>();
  private final Set<String> dropped = new HashSet<>();
  private String current = "";
  private int depth;

  /** Where further values go; null while they are passed over. */
  private @Nullable List<Value> values;

  /** Takes the reply's next field, and borrows {@code value}. */
  void add(int tag, String name, ByteBuf value) {
    if (!name.isEmpty()) {
      begin(name);
    }
    if (tag == BEGIN_COLLECTION) {
      depth++;
    } else if (depth > 0) {
      depth -= tag == END_COLLECTION ? 1 : 0;
    } else if (tag == MEMBER_NAME || tag == END_COLLECTION) {
      // A member outside any collection: what follows is not this attribute's.
      drop();
    } else if (values != null && values.size() < MOST_VALUES) {
      values.add(new Value(tag, Unpooled.wrappedBuffer(ByteBufUtil.getBytes(value))));
    }
  }

  /** The names of attributes of which a part was malformed. */
  Set<String> dropped() {
    return dropped;
  }

  List<Value> values(String name) {
    return attributes.getOrDefault(name, List.of());
  }

  List<String> texts(String name) {
    return values(name).stream().flatMap(value -> value.text().stream()).toList();
  }

  /** Empty if there is none. */
  String text(String name) {
    return texts(name).stream().findFirst().orElse("");
  }

  /** As keywords should have been written. */
  List<String> keywords(String name) {
    return texts(name).stream().map(text -> text.strip().toLowerCase(Locale.ROOT)).toList();
  }

  List<Integer> integers(String name) {
    return values(name).stream().flatMap(value -> value.integer().stream()).toList();
  }

  Optional<Integer> integer(String name) {
    return integers(name).stream().findFirst();
  }

  Optional<Boolean> flag(String name) {
    return values(name).stream()
        .filter(value -> value.tag == BOOLEAN && value.bytes.isReadable())
        .map(value -> value.bytes.getBoolean(0))
        .findFirst();
  }

  private void begin(String name) {
    if (depth > 0) {
      drop();
    }
    depth = 0;
    current = name;
    values = null;
    if (attributes.size() < MOST_ATTRIBUTES && !attributes.containsKey(name)) {
      values = new ArrayList<>();
      attributes.put(name, values);
    }
  }

  private void drop() {
    if (values != null) {
      dropped.add(Names.shortLine(current));
    }
    values = null;
  }
}
