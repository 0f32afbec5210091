package dev.platen.cli;

import dev.platen.server.SetupException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * A document named on the command line. A pipe is copied, since it has no length and no way back.
 */
record LocalFile(Path path, boolean copied) implements AutoCloseable {
  static LocalFile named(String name) throws IOException {
    Path path;
    try {
      path = Path.of(name.equals("-") ? "/dev/stdin" : name);
    } catch (InvalidPathException wrong) {
      throw new IOException("its name is not in this locale's encoding", wrong);
    }
    path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    if (Files.isDirectory(path)) {
      throw new IOException("it is a folder");
    }
    return Files.isRegularFile(path) ? new LocalFile(path, false) : copyOf(path);
  }

  static String complaint(IOException failure) {
    return "The file cannot be read: " + SetupException.reason(failure) + "; check the path.";
  }

  private static LocalFile copyOf(Path pipe) throws IOException {
    Path copy = Files.createTempFile("platen", ".document");
    copy.toFile().deleteOnExit();
    try (InputStream from = Files.newInputStream(pipe);
        OutputStream to = Files.newOutputStream(copy)) {
      from.transferTo(to);
    }
    return new LocalFile(copy, true);
  }

  @Override
  public void close() throws IOException {
    if (copied) {
      Files.delete(path);
    }
  }
}
