package dev.platen.drivers;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hp.jipp.encoding.AttributeType;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import dev.platen.spool.pages.PrintOptions;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.HashSet;
import java.util.Set;

/**
 * The little that we need of a reply to Print-Job (RFC 8010 §3.1), however it is split or cut.
 *
 * <pre>
 * version:2 status:2 request-id:4 { group:1 | tag:1 length:2 name length:2 value } end:1
 * </pre>
 *
 * It reads the fields as a flat list, so the broken collections and mixed sets that real printers
 * send, and that would make jipp throw, cost nothing.
 */
final class IppReply {
  /** A real reply has a few hundred bytes. What comes after this is not read. */
  static final int MOST_BYTES = 256 * 1024;

  private static final int HEADER = 8;
  private static final int FIRST_VALUE_TAG = 0x10;
  private static final int MOST_MESSAGE = 255;

  /** On the heap and outside any pool, so it needs no release. */
  private final ByteBuf bytes = Unpooled.buffer();

  private final Set<String> unsupported = new HashSet<>();
  private int group;
  private boolean endSeen;
  private String message = "";
  private int jobId;
  private int jobState;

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

  boolean madeJob() {
    return jobId > 0;
  }

  boolean gaveUpJob() {
    return jobState == JobState.aborted.getCode() || jobState == JobState.canceled.getCode();
  }

  /** Whether the printer lists the attribute as unsupported. */
  boolean lists(AttributeType<?> attribute) {
    return unsupported.contains(attribute.getName());
  }

  PrintOptions accepted(PrintOptions asked) {
    return new PrintOptions(
        lists(Types.copies) ? 1 : asked.copies(),
        lists(Types.sides) ? null : asked.sides(),
        !lists(Types.printColorMode) && asked.grayscale(),
        lists(Types.media) ? null : asked.media());
  }

  /** The status's name and the printer's own words, on one short line. */
  String describe() {
    Status known = Status.all.get(status());
    String name = known == null ? "status 0x%04x".formatted(status()) : known.getName();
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
    boolean integer = value.readableBytes() == Integer.BYTES;
    if (group == Tag.unsupportedAttributes.getCode() || tag == Tag.unsupported.getCode()) {
      unsupported.add(name);
    } else if (name.equals(Types.jobId.getName()) && integer) {
      jobId = value.readInt();
    } else if (name.equals(Types.jobState.getName()) && integer) {
      jobState = value.readInt();
    } else if (name.equals(Types.statusMessage.getName())) {
      if (tag == Tag.textWithLanguage.getCode() && value.isReadable(2)) {
        value.readerIndex(Math.min(value.writerIndex(), value.getUnsignedShort(0) + 4));
      }
      message = Names.cut(Names.oneLine(value.toString(UTF_8)), MOST_MESSAGE);
    }
  }
}
