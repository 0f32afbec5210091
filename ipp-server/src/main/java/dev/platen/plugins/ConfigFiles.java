package dev.platen.plugins;

import dev.platen.yaml.Yaml;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads config files and notices when they change. It compares their bytes, which also works for a
 * replaced file, a moved link and a network disk. One thread at a time uses it, and it blocks.
 */
final class ConfigFiles {
  private final Map<Path, Optional<ByteBuffer>> taken = new HashMap<>();
  private Map<Path, Optional<ByteBuffer>> lastSeen = Map.of();

  /** Watches the file from now on. Throws {@link InvalidPluginsException}. */
  byte[] read(Path file) {
    Optional<ByteBuffer> bytes = bytes(file);
    taken.put(file, bytes);
    String failure =
        "Cannot read %s; check that it is there, readable and no larger than %d MB."
            .formatted(file, Yaml.MOST_BYTES >> 20);
    return bytes.orElseThrow(() -> new InvalidPluginsException(List.of(failure))).array();
  }

  /**
   * Whether they must be read again. A change counts once it has been seen twice, so that a file
   * which is half saved is not taken for one with no providers.
   */
  boolean changed() {
    Map<Path, Optional<ByteBuffer>> now = new HashMap<>();
    taken.keySet().forEach(file -> now.put(file, bytes(file)));
    boolean changed = !now.equals(taken) && now.equals(lastSeen);
    lastSeen = now;
    if (changed) {
      taken.clear();
    }
    return changed;
  }

  private static Optional<ByteBuffer> bytes(Path file) {
    try (InputStream stream = Files.newInputStream(file)) {
      return Optional.of(ByteBuffer.wrap(stream.readNBytes(Yaml.MOST_BYTES + 1)))
          .filter(bytes -> bytes.capacity() <= Yaml.MOST_BYTES);
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }
}
