package dev.platen.spool.store.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A name for the socket that fits a socket address: its own, or else a link to it in a private
 * temporary folder.
 *
 * @param reminder a link to that link, by which the start after a crash finds and removes it
 */
record SocketPath(Path path, Path reminder) {
  private static final Logger LOG = LoggerFactory.getLogger(SocketPath.class);

  /** The address holds 104 bytes on macOS and 108 on Linux, with a final zero. */
  private static final int MOST_BYTES = 103;

  static SocketPath to(Path socket, Path home) throws IOException {
    Path reminder = home.resolve("short-socket");
    removeLink(reminder, socket);
    if (fits(socket)) {
      return new SocketPath(socket, reminder);
    }
    Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    boolean roomy = fits(temporary.resolve("platen-" + Long.MIN_VALUE).resolve(name(socket)));
    Path folder = Files.createTempDirectory(roomy ? temporary : Path.of("/tmp"), "platen-");
    Path link = Files.createSymbolicLink(folder.resolve(name(socket)), socket);
    Files.createSymbolicLink(reminder, link);
    return new SocketPath(link, reminder);
  }

  /** Systems sweep temporary files that have not been touched for some days. */
  void keepFresh() {
    try {
      if (Files.isSymbolicLink(reminder)) {
        FileTime now = FileTime.from(Instant.now());
        Files.getFileAttributeView(path, BasicFileAttributeView.class, NOFOLLOW_LINKS)
            .setTimes(now, now, null);
      }
    } catch (IOException failure) {
      LOG.warn("The database's socket link {} is gone; restart Platen to make it again.", path);
    }
  }

  void remove() throws IOException {
    if (Files.isSymbolicLink(path)) {
      removeLink(reminder, Files.readSymbolicLink(path));
    }
  }

  private static void removeLink(Path reminder, Path socket) throws IOException {
    if (!Files.isSymbolicLink(reminder)) {
      return;
    }
    Path link = Files.readSymbolicLink(reminder);
    // The reminder in a copied folder names a link that the original may still be using.
    if (Files.isSymbolicLink(link) && Files.readSymbolicLink(link).equals(socket)) {
      Files.delete(link);
      Files.delete(Objects.requireNonNull(link.getParent()));
    }
    Files.delete(reminder);
  }

  private static Path name(Path socket) {
    return Objects.requireNonNull(socket.getFileName());
  }

  private static boolean fits(Path path) {
    return path.toString().getBytes(UTF_8).length <= MOST_BYTES;
  }
}
