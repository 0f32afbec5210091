package dev.platen.server;

import dev.platen.yaml.Yaml;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Fetches a config file or a site file that was named on the command line. */
public final class YamlFiles {
  private YamlFiles() {}

  /** Throws {@link SetupException} if it cannot be read or is over the limit. */
  public static byte[] read(String name) {
    try (InputStream file = Files.newInputStream(Path.of(name))) {
      byte[] bytes = file.readNBytes(Yaml.MOST_BYTES + 1);
      if (bytes.length > Yaml.MOST_BYTES) {
        throw new SetupException(
            "%s is larger than %d MB; check that it is the right file, or split it."
                .formatted(name, Yaml.MOST_BYTES >> 20));
      }
      return bytes;
    } catch (IOException failure) {
      throw new SetupException(
          "Cannot read %s: %s; check the path.".formatted(name, SetupException.reason(failure)));
    }
  }
}
