package dev.platen.ipp.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.model.Status;
import io.netty.buffer.ByteBuf;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Finds where a request's attributes end, however the network splits the bytes, and refuses what
 * jipp would misread: it accepts a missing end, keeps the last of duplicates, trusts inner lengths
 * and nests without limit.
 *
 * <pre>
 * header(8)  { group-tag(1)  { value-tag(1) name-length(2) name value-length(2) value }* }*  0x03
 * </pre>
 *
 * A field with no name is one more value of the attribute before it, or part of a collection.
 */
final class AttributeScanner {
  static final int MOST_BYTES = 256 << 10;

  private static final int MOST_DEPTH = 16;
  private static final int MOST_GROUPS = 256;
  private static final int COPY_STEP = 2048;

  private static final int END = 0x03;
  private static final int FIRST_VALUE_TAG = 0x10;
  private static final int BEGIN_COLLECTION = 0x34;
  private static final int END_COLLECTION = 0x37;

  private final Set<String> namesInGroup = new HashSet<>();
  private byte[] bytes = new byte[COPY_STEP];
  private int filled;
  private int at = Header.BYTES;
  private int groups;
  private int depth;
  private boolean ended;

  /** Borrows {@code chunk} and reads up to the document's first byte. The caller releases it. */
  boolean reachesDocument(ByteBuf chunk) {
    while (!ended && chunk.isReadable()) {
      if (filled == MOST_BYTES) {
        throw new IppException(
            Status.clientErrorRequestEntityTooLarge,
            "The request's attributes are over the limit of %d KB; send fewer or shorter ones."
                .formatted(MOST_BYTES >> 10));
      }
      int step = Math.min(Math.min(COPY_STEP, chunk.readableBytes()), MOST_BYTES - filled);
      if (filled + step > bytes.length) {
        bytes = Arrays.copyOf(bytes, bytes.length * 2);
      }
      chunk.readBytes(bytes, filled, step);
      filled += step;
      scan();
      if (ended) {
        chunk.readerIndex(chunk.readerIndex() - (filled - at));
      }
    }
    return ended;
  }

  Header header() {
    return filled < Header.BYTES
        ? Header.UNKNOWN
        : new Header(unsignedShort(0), unsignedShort(2), ByteBuffer.wrap(bytes).getInt(4));
  }

  /** Call when the body has ended or the document has been reached. */
  IppPacket packet() {
    if (!ended) {
      throw IppException.badRequest(
          "The request ends at byte %d, before its end-of-attributes tag; send it whole."
              .formatted(filled));
    }
    try {
      return new IppInputStream(new ByteArrayInputStream(bytes, 0, at)).readPacket();
    } catch (IOException | RuntimeException e) {
      throw IppException.badRequest(
          "The request's attributes cannot be read; correct the client. " + e.getMessage());
    }
  }

  private void scan() {
    boolean whole = true;
    while (whole && !ended && at < filled) {
      int tag = bytes[at] & 0xff;
      if (tag < FIRST_VALUE_TAG) {
        delimiter(tag);
      } else {
        whole = field(tag);
      }
    }
  }

  private void delimiter(int tag) {
    require(tag != 0, "a tag of zero");
    require(depth == 0, "a collection that never ends");
    require(++groups <= MOST_GROUPS, "more than " + MOST_GROUPS + " groups");
    namesInGroup.clear();
    ended = tag == END;
    at++;
  }

  /** False if the field has not arrived whole yet. */
  private boolean field(int tag) {
    require(groups > 0, "an attribute outside any group");
    if (at + 3 > filled) {
      return false;
    }
    int nameLength = length(at + 1);
    int valueAt = at + 3 + nameLength + 2;
    if (valueAt > filled) {
      return false;
    }
    int valueLength = length(valueAt - 2);
    if (valueAt + valueLength > filled) {
      return false;
    }
    checkName(nameLength);
    require(fits(tag, valueAt, valueLength), "a value of the wrong length for its type");
    depth += tag == BEGIN_COLLECTION ? 1 : tag == END_COLLECTION ? -1 : 0;
    require(depth >= 0, "the end of a collection that never began");
    require(depth <= MOST_DEPTH, "collections nested more than " + MOST_DEPTH + " deep");
    at = valueAt + valueLength;
    return true;
  }

  private void checkName(int length) {
    if (length == 0) {
      require(!namesInGroup.isEmpty(), "a value that belongs to no attribute");
    } else if (depth == 0) {
      String name = new String(bytes, at + 3, length, ISO_8859_1);
      require(
          namesInGroup.add(name),
          "a second " + name.substring(0, Math.min(length, 64)) + " in one group");
    }
  }

  /** RFC 8010 §3.9. */
  private boolean fits(int tag, int valueAt, int length) {
    return switch (tag) {
      case 0x21, 0x23 -> length == 4;
      case 0x22 -> length == 1;
      case 0x31 -> length == 11;
      case 0x32 -> length == 9;
      case 0x33 -> length == 8;
      case 0x35, 0x36 -> {
        int language = length < 4 ? length : unsignedShort(valueAt);
        yield language + 4 <= length
            && language + 4 + unsignedShort(valueAt + 2 + language) == length;
      }
      default -> true;
    };
  }

  private int length(int index) {
    int length = unsignedShort(index);
    if (length > Short.MAX_VALUE) {
      throw new IppException(
          Status.clientErrorRequestValueTooLong,
          "The attribute at byte %d is longer than IPP's limit of 32,767 bytes; shorten it."
              .formatted(at));
    }
    return length;
  }

  private int unsignedShort(int index) {
    return (bytes[index] & 0xff) << 8 | (bytes[index + 1] & 0xff);
  }

  private void require(boolean condition, String fault) {
    if (!condition) {
      throw IppException.badRequest(
          "The request is not valid IPP: it has %s at byte %d.".formatted(fault, at));
    }
  }
}
