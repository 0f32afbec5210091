package dev.platen.spool.document;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Where documents' bytes are kept, under keys that it makes up. All but {@link #begin} may block.
 */
public interface DocumentStore {
  /** A document being written. One thread at a time writes; any may discard. */
  interface Draft {
    String key();

    /** Borrows {@code bytes} and consumes them. */
    void append(ByteBuffer bytes) throws IOException;

    /** Returns when the document would survive a power cut. */
    void keep() throws IOException;

    /** Removes whatever was written, kept or not. Later appends fail. */
    void discard();
  }

  Draft begin();

  /** The document as a file to read. It may be missing if the store was tampered with. */
  Path file(String key);

  void delete(String key);

  /** The keys of all documents but those that may still be waiting for their job's record. */
  Stream<String> settledKeys() throws IOException;
}
