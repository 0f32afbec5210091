package dev.platen.drivers.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.platen.drivers.sending.Reasons;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A hidden file that gets its name only when it is whole and on disk. It is locked while it is
 * written, which tells it from one left by a crash, even where nodes share a folder. Blocks.
 */
final class Draft implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Draft.class);
  private static final String THIS_PROCESS = ".platen-" + UUID.randomUUID() + "-";
  private static final AtomicLong COUNT = new AtomicLong();
  private static final long STEP = 8 * 1024 * 1024;
  private static final int MOST_NAMESAKES = 10_000;

  private final Path folder;
  private final Path path;

  Draft(Path folder) {
    this.folder = folder;
    this.path = folder.resolve(THIS_PROCESS + COUNT.incrementAndGet() + ".part");
  }

  /** Copies the document, unless it stops being wanted on the way. */
  void fill(FileChannel document, long bytes, BooleanSupplier wanted) throws IOException {
    try (FileChannel out = FileChannel.open(path, CREATE_NEW, WRITE)) {
      tryLock(out);
      long copied = 0;
      while (copied < bytes && wanted.getAsBoolean()) {
        long step = document.transferTo(copied, Math.min(STEP, bytes - copied), out);
        if (step == 0) {
          throw new EOFException("the stored document has shrunk");
        }
        copied += step;
      }
      if (copied == bytes) {
        out.force(true);
      }
    }
  }

  /** Takes the first free name. If this throws, no file has appeared. */
  void publish(String stem, String extension) throws IOException {
    for (int number = 1; number <= MOST_NAMESAKES; number++) {
      String suffix = number == 1 ? "" : "~" + number;
      if (takes(folder.resolve(stem + suffix + "." + extension))) {
        syncNames(folder);
        return;
      }
    }
    throw new IOException(MOST_NAMESAKES + " files have this job's name; clear some away");
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(path);
    } catch (IOException failure) {
      LOG.warn("{} could not be removed: {}", path, Reasons.of(failure));
    }
  }

  /** Removes the drafts of processes that have died. */
  static void sweep(Path folder) {
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, ".platen-*.part")) {
      for (Path draft : drafts) {
        // Closing a file drops all of this process's locks on it, so ours are left unopened.
        if (!draft.toString().contains(THIS_PROCESS) && isAbandoned(draft)) {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException | DirectoryIteratorException failure) {
      LOG.warn("Unfinished files in {} could not be removed: {}", folder, Reasons.of(failure));
    }
  }

  /** Some network file systems cannot do this, and the name is already there to be seen. */
  static void syncNames(Path folder) {
    try (FileChannel names = FileChannel.open(folder)) {
      names.force(true);
    } catch (IOException failure) {
      LOG.warn("The folder {} could not be synced: {}", folder, Reasons.of(failure));
    }
  }

  /** A rename would replace a file that appeared meanwhile; a link never does. */
  private boolean takes(Path name) throws IOException {
    try {
      Files.createLink(name, path);
      return true;
    } catch (IOException | UnsupportedOperationException takenOrNoLinks) {
      if (Files.exists(name, NOFOLLOW_LINKS)) {
        // NFS can report a link that it made as a failure.
        return Files.isRegularFile(name, NOFOLLOW_LINKS) && Files.isSameFile(name, path);
      }
    }
    try {
      Files.move(path, name);
      return true;
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
  }

  private static boolean isAbandoned(Path draft) {
    if (!Files.isRegularFile(draft, NOFOLLOW_LINKS)) {
      return false;
    }
    try (FileChannel file = FileChannel.open(draft, WRITE, NOFOLLOW_LINKS)) {
      return tryLock(file);
    } catch (IOException goneOrNotOurs) {
      return false;
    }
  }

  /** True too where there are no locks: a draft swept by mistake only makes its job try again. */
  private static boolean tryLock(FileChannel file) {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException held) {
      return false;
    } catch (IOException noLocks) {
      return true;
    }
  }
}
