package dev.platen.drivers.convert;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;

/** The private folder in which one conversion writes everything, its output included. */
record Scratch(Path folder) implements Closeable {
  static Scratch beside(Path target) throws IOException {
    Path parent = Objects.requireNonNull(target.toAbsolutePath().getParent());
    return new Scratch(Files.createTempDirectory(parent, target.getFileName() + ".work"));
  }

  /** Counts each file as at least a disk block, so that a flood of empty ones shows too. */
  long bytes() {
    File[] files = folder.toFile().listFiles();
    return files == null
        ? 0
        : Arrays.stream(files).mapToLong(file -> Math.max(4096, file.length())).sum();
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    }
  }
}
