package dev.platen.drivers.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.Unpooled;
import io.netty.channel.DefaultFileRegion;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A stretch of what goes to a printer. */
public sealed interface Piece {
  long length();

  /** A fresh message for a Netty channel, which releases it. */
  Object message();

  static Piece ascii(String text) {
    return new Bytes(ByteBuffer.wrap(text.getBytes(US_ASCII)));
  }

  record Bytes(ByteBuffer bytes) implements Piece {
    @Override
    public long length() {
      return bytes.remaining();
    }

    @Override
    public Object message() {
      return Unpooled.wrappedBuffer(bytes);
    }
  }

  /** Goes from the file to the socket inside the kernel. */
  record Region(FileChannel file, long start, long length) implements Piece {
    @Override
    public Object message() {
      return new DefaultFileRegion(file, start, length) {
        @Override
        protected void deallocate() {
          // Regions share the file, and StoredDocument closes it, away from the event loop.
        }
      };
    }
  }
}
