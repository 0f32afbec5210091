package dev.platen.spool.store.embedded;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Makes folders that are either whole or absent, whenever the power fails. */
final class Folders {
  /** A file system commits concurrent syncs together, and a new database has a thousand files. */
  private static final int SYNCS_AT_ONCE = 16;

  private Folders() {}

  static Path emptyDraftOf(Path folder) throws IOException {
    Path draft = draftOf(folder);
    delete(draft);
    return Files.createDirectory(draft);
  }

  static void publish(Path draft, Path folder) throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(SYNCS_AT_ONCE);
    try {
      CompletableFuture.allOf(
              deepestFirst(draft).stream()
                  .filter(path -> !Files.isSymbolicLink(path))
                  .map(path -> CompletableFuture.runAsync(() -> syncUnchecked(path), threads))
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    } catch (CompletionException failure) {
      throw new IOException(draft + " cannot be synced: " + failure.getMessage(), failure);
    } finally {
      threads.shutdown();
    }
    Files.move(draft, folder, ATOMIC_MOVE);
    sync(Objects.requireNonNull(folder.getParent()));
  }

  /** Deletes a published folder without ever leaving half of it under its name. */
  static void withdraw(Path folder) throws IOException {
    Path draft = draftOf(folder);
    delete(draft);
    delete(Files.move(folder, draft, ATOMIC_MOVE));
  }

  static List<Path> deepestFirst(Path tree) throws IOException {
    try (Stream<Path> paths = Files.walk(tree)) {
      return paths.sorted(Comparator.reverseOrder()).toList();
    } catch (UncheckedIOException failure) {
      throw new IOException(failure.getMessage(), failure);
    }
  }

  private static Path draftOf(Path folder) {
    return folder.resolveSibling("draft");
  }

  private static void delete(Path tree) throws IOException {
    if (Files.exists(tree, NOFOLLOW_LINKS)) {
      for (Path path : deepestFirst(tree)) {
        Files.delete(path);
      }
    }
  }

  private static void syncUnchecked(Path path) {
    try {
      sync(path);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void sync(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      channel.force(true);
    }
  }
}
