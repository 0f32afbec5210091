package dev.platen.drivers.ipp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hp.jipp.encoding.AttributeType;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Status;
import dev.platen.drivers.sending.Names;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * A printer's reply (RFC 8010 §3.1), however it is split or cut.
 *
 * <pre>
 * version:2 status:2 request-id:4 { group:1 | tag:1 length:2 name length:2 value } end:1
 * </pre>
 *
 * It reads the fields as a flat list, so the broken collections and mixed sets that real printers
 * send, and that would make jipp throw, cost nothing. What is inside collections is passed over.
 */
final class IppReply {
  /** Room for a printer that lists all its media unasked. What comes after is not read. */
  static final int MOST_BYTES = 1024 * 1024;

  private static final int HEADER = 8;
  private static final int FIRST_VALUE_TAG = 0x10;
  private static final int MOST_MESSAGE = 255;

  /** On the heap and outside any pool, so it needs no release. */
  private final ByteBuf bytes = Unpooled.buffer();

  private final Set<String> unsupported = new HashSet<>();
  private final IppAttributes attributes = new IppAttributes();
  private int group;
  private boolean endSeen;

  /** Borrows {@code chunk}. */
  void read(ByteBuf chunk) {
    int length = Math.min(chunk.readableBytes(), MOST_BYTES - bytes.writerIndex());
    bytes.writeBytes(chunk, chunk.readerIndex(), length);
    if (isReadable()) {
      bytes.readerIndex(Math.max(HEADER, bytes.readerIndex()));
      boolean more = true;
      while (more && !endSeen && bytes.isReadable()) {
        more = readField();
      }
    }
  }

  boolean isComplete() {
    return endSeen || bytes.writerIndex() == MOST_BYTES;
  }

  /** Whether it begins as IPP does, so that its status can be believed. */
  boolean isReadable() {
    return bytes.writerIndex() >= HEADER && (bytes.getByte(0) == 1 || bytes.getByte(0) == 2);
  }

  int version() {
    return bytes.getUnsignedShort(0);
  }

  int status() {
    return bytes.getUnsignedShort(2);
  }

  boolean is(Status status) {
    return isReadable() && status() == status.getCode();
  }

  boolean isSuccess() {
    return isReadable() && status() <= 0xFF;
  }

  IppAttributes attributes() {
    return attributes;
  }

  /** Zero if it names no job. */
  int jobId() {
    return Math.max(0, attributes.integer("job-id").orElse(0));
  }

  boolean jobIs(JobState state) {
    return attributes.integer("job-state").equals(Optional.of(state.getCode()));
  }

  /** Whether the printer lists the attribute as unsupported. */
  boolean lists(AttributeType<?> attribute) {
    return unsupported.contains(attribute.getName());
  }

  /** The status's name and the printer's own words, on one short line. */
  String describe() {
    Status known = Status.all.get(status());
    String name = known == null ? "status 0x%04x".formatted(status()) : known.getName();
    String message = Names.cut(Names.oneLine(attributes.text("status-message")), MOST_MESSAGE);
    return message.isEmpty() ? name : name + ": " + message;
  }

  /** False if the next field has not all come yet. */
  private boolean readField() {
    int at = bytes.readerIndex();
    int tag = bytes.getUnsignedByte(at);
    if (tag < FIRST_VALUE_TAG) {
      group = bytes.readByte();
      endSeen = tag == Tag.endOfAttributes.getCode();
      return true;
    }
    int nameEnd = endOfCounted(at + 1);
    int valueEnd = endOfCounted(nameEnd);
    if (valueEnd > bytes.writerIndex()) {
      return false;
    }
    String name = bytes.toString(at + 3, nameEnd - at - 3, UTF_8);
    note(tag, name, bytes.slice(nameEnd + 2, valueEnd - nameEnd - 2));
    bytes.readerIndex(valueEnd);
    return true;
  }

  private int endOfCounted(int at) {
    return at + 2 + (at + 2 <= bytes.writerIndex() ? bytes.getUnsignedShort(at) : 0);
  }

  private void note(int tag, String name, ByteBuf value) {
    if (group == Tag.unsupportedAttributes.getCode() || tag == Tag.unsupported.getCode()) {
      unsupported.add(name);
    } else {
      attributes.add(tag, name, value);
    }
  }
}
