package dev.platen.drivers.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.net.URI;
import java.nio.file.AccessMode;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The folders that this node lets printers write in. */
public final class PrinterFolders {
  private static final String CURE = "add it to printer-folders in the node's config file";

  private final List<Path> allowed;
  private final Set<Path> swept = ConcurrentHashMap.newKeySet();

  public PrinterFolders(List<Path> allowed) {
    this.allowed = allowed.stream().map(folder -> folder.toAbsolutePath().normalize()).toList();
  }

  /** The allowed folder that an address names, judged without touching the disk. */
  public Path named(URI address) {
    String host = address.getRawAuthority();
    String path = address.getPath();
    if ((host != null && !host.equalsIgnoreCase("localhost"))
        || path == null
        || path.isEmpty()
        || path.indexOf(0) >= 0
        || address.getRawQuery() != null
        || address.getRawFragment() != null) {
      throw new IllegalArgumentException(
          address + " is not a folder's full path; write it like file:///srv/printed.");
    }
    Path folder = Path.of(path).normalize();
    if (rootOf(folder).isEmpty()) {
      throw new IllegalArgumentException("Printers may not write in " + folder + "; " + CURE + ".");
    }
    return folder;
  }

  /**
   * Blocks. Makes the folder ready and gives its real path. Each step is checked before the next is
   * made, so a link cannot have us create anything outside.
   */
  Path open(Path folder) throws IOException {
    Path root = rootOf(folder).orElseThrow();
    if (!Files.isDirectory(root)) {
      throw new IOException(root + " is not there; create it or mount its disk");
    }
    Path real = root.toRealPath();
    for (int depth = root.getNameCount(); depth < folder.getNameCount(); depth++) {
      real = enter(real, folder.getName(depth));
    }
    real.getFileSystem().provider().checkAccess(real, AccessMode.WRITE);
    if (swept.add(real)) {
      Draft.sweep(real);
    }
    return real;
  }

  private Path enter(Path parent, Path name) throws IOException {
    Path child = parent.resolve(name);
    if (!Files.exists(child, NOFOLLOW_LINKS)) {
      try {
        Files.createDirectory(child);
        Draft.syncNames(parent);
      } catch (FileAlreadyExistsException expected) {
        // Another printer has just made it, and it is checked like any other.
      }
    }
    Path real = child.toRealPath();
    if (!isAllowed(real)) {
      throw new IOException("a link leads out to " + real + "; " + CURE);
    }
    if (!Files.isDirectory(real)) {
      throw new IOException(name + " is not a folder");
    }
    return real;
  }

  private boolean isAllowed(Path real) throws IOException {
    for (Path root : allowed) {
      if (Files.exists(root) && real.startsWith(root.toRealPath())) {
        return true;
      }
    }
    return false;
  }

  /** The deepest, which may be a mount inside another allowed folder. */
  private Optional<Path> rootOf(Path folder) {
    return allowed.stream()
        .filter(folder::startsWith)
        .max(Comparator.comparing(Path::getNameCount));
  }
}
