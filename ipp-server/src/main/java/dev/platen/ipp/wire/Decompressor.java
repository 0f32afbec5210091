package dev.platen.ipp.wire;

import com.hp.jipp.model.Status;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Inflates deflate (RFC 1951) and gzip (RFC 1952) a buffer at a time. Netty's decoder will not do:
 * it inflates all of its input at once, a thousandfold if asked to, and cannot tell a gzip stream
 * that was cut short from a whole one.
 */
final class Decompressor {
  private enum Part {
    /** Deflate: some clients wrap it as zlib (RFC 1950), which the first byte gives away. */
    FIRST_BYTE,
    HEADER,
    EXTRA_LENGTH,
    EXTRA,
    NAME,
    COMMENT,
    HEADER_CRC,
    DATA,
    TRAILER,
    END
  }

  private static final int HAS_HEADER_CRC = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;

  private final boolean gzip;
  private final CRC32 crc = new CRC32();
  private Inflater inflater = new Inflater(true);
  private Part part;
  private boolean begun;
  private int flags;
  private int extraBytes;

  /** The bytes read so far of a fixed-size part, and the first eight as a little-endian number. */
  private int taken;

  private long value;

  Decompressor(Compression compression) {
    gzip = compression == Compression.GZIP;
    part = gzip ? Part.HEADER : Part.FIRST_BYTE;
  }

  /**
   * Borrows both buffers. Returns when {@code out} is full or nothing more can be made of {@code
   * in}.
   */
  void inflate(ByteBuf in, ByteBuf out) {
    begun |= in.isReadable();
    boolean progress = true;
    while (progress && out.isWritable()) {
      if (part == Part.DATA) {
        progress = data(in, out);
      } else if (in.isReadable()) {
        framing(in);
      } else {
        progress = false;
      }
    }
  }

  /** The input has ended. */
  void requireWhole() {
    if (begun && part != Part.END) {
      throw broken("it ends too early");
    }
  }

  void free() {
    inflater.end();
  }

  private boolean data(ByteBuf in, ByteBuf out) {
    ByteBuffer source = in.nioBuffer();
    ByteBuffer target = out.nioBuffer(out.writerIndex(), out.writableBytes()).slice();
    int offered = source.remaining();
    int made;
    try {
      inflater.setInput(source);
      made = inflater.inflate(target);
    } catch (DataFormatException e) {
      throw broken(String.valueOf(e.getMessage()));
    }
    int used = offered - source.remaining();
    in.skipBytes(used);
    out.writerIndex(out.writerIndex() + made);
    crc.update(target.flip());
    if (inflater.needsDictionary()) {
      throw broken("it needs a preset dictionary");
    }
    if (inflater.finished()) {
      begin(gzip ? Part.TRAILER : Part.END);
    }
    return made > 0 || used > 0 || part != Part.DATA;
  }

  private void framing(ByteBuf in) {
    switch (part) {
      case FIRST_BYTE -> {
        // No raw stream starts so: it would be a stored block with a padding bit set.
        if ((in.getByte(in.readerIndex()) & 0x8f) == 0x08) {
          inflater.end();
          inflater = new Inflater();
        }
        begin(Part.DATA);
      }
      case HEADER -> header(in);
      case EXTRA_LENGTH -> {
        if (passes(2, in)) {
          extraBytes = (int) value;
          begin(Part.EXTRA);
        }
      }
      case EXTRA -> endOptionalPart(passes(extraBytes, in), HAS_EXTRA);
      case NAME -> endOptionalPart(in.readByte() == 0, HAS_NAME);
      case COMMENT -> endOptionalPart(in.readByte() == 0, HAS_COMMENT);
      case HEADER_CRC -> endOptionalPart(passes(2, in), HAS_HEADER_CRC);
      case TRAILER -> trailer(in);
      case END -> afterEnd(in);
      case DATA -> throw new AssertionError("Data is not framing.");
    }
  }

  private void header(ByteBuf in) {
    if (passes(10, in)) {
      if ((value & 0xffffff) != 0x088b1f) {
        throw broken("it does not start as gzip does");
      }
      flags = (int) (value >> 24) & 0xff;
      inflater.reset();
      crc.reset();
      endOptionalPart(true, 0);
    }
  }

  private void endOptionalPart(boolean ended, int flag) {
    if (!ended) {
      return;
    }
    flags &= ~flag;
    if ((flags & HAS_EXTRA) != 0) {
      begin(Part.EXTRA_LENGTH);
    } else if ((flags & HAS_NAME) != 0) {
      begin(Part.NAME);
    } else if ((flags & HAS_COMMENT) != 0) {
      begin(Part.COMMENT);
    } else {
      begin((flags & HAS_HEADER_CRC) != 0 ? Part.HEADER_CRC : Part.DATA);
    }
  }

  private void trailer(ByteBuf in) {
    if (passes(8, in)) {
      if (value != (inflater.getBytesWritten() << 32 | crc.getValue())) {
        throw broken("its checksum is wrong");
      }
      begin(Part.END);
    }
  }

  /** Zeros are padding. Anything else must be a further gzip member, so that nothing is dropped. */
  private void afterEnd(ByteBuf in) {
    if (in.getByte(in.readerIndex()) == 0) {
      in.skipBytes(1);
    } else if (gzip) {
      begin(Part.HEADER);
    } else {
      throw broken("more bytes follow its end");
    }
  }

  private boolean passes(int size, ByteBuf in) {
    for (; taken < size && in.isReadable(); taken++) {
      long next = in.readUnsignedByte();
      value |= taken < Long.BYTES ? next << (taken * Byte.SIZE) : 0;
    }
    return taken == size;
  }

  private void begin(Part next) {
    part = next;
    taken = 0;
    value = 0;
  }

  private static IppException broken(String why) {
    return new IppException(
        Status.clientErrorCompressionError,
        "The document cannot be decompressed: " + why + ". Send it again, or without compression.");
  }
}
