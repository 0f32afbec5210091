package dev.platen.spool.document;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Documents as files in one folder. A file is written under its final name, since it counts for
 * nothing until a job's record names it. Drafts that finish together share one sync of the folder.
 */
public final class FolderStore implements DocumentStore {
  private static final Logger LOG = LoggerFactory.getLogger(FolderStore.class);

  /** Left free for the database, which often shares the disk and stops when it is full. */
  private static final long SPARE_BYTES = 128 << 20;

  private static final long BYTES_BETWEEN_SPACE_CHECKS = 16 << 20;

  /** Far longer than an upload may stall or a commit may take. */
  private static final Duration SETTLING = Duration.ofHours(1);

  private final Path folder;
  private final FileStore disk;
  private final String run = UUID.randomUUID().toString().replace("-", "").substring(0, 16);
  private final AtomicLong drafts = new AtomicLong();
  private final AtomicLong created = new AtomicLong();
  private final Object syncing = new Object();
  private long synced;

  /** Makes the folder, for its owner alone, if it is not there. */
  public FolderStore(Path folder) throws IOException {
    this.folder = folder.toAbsolutePath();
    Path existing = this.folder;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    Files.createDirectories(
        this.folder,
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    for (Path made = this.folder;
        made != null && made.startsWith(existing);
        made = made.getParent()) {
      sync(made);
    }
    disk = Files.getFileStore(this.folder);
  }

  @Override
  public Draft begin() {
    return new FileDraft(run + "-" + drafts.incrementAndGet());
  }

  @Override
  public Path file(String key) {
    return folder.resolve(key);
  }

  @Override
  public void delete(String key) {
    try {
      deleteTree(file(key));
    } catch (IOException e) {
      LOG.warn(
          "Cannot delete the document {}; it will be tried again: {}", file(key), e.toString());
    }
  }

  @Override
  @SuppressWarnings("StreamResourceLeak") // The caller closes it.
  public Stream<String> settledKeys() throws IOException {
    long settled = Instant.now().minus(SETTLING).toEpochMilli();
    return Files.list(folder)
        .map(file -> file.getFileName().toString())
        .filter(key -> !key.startsWith(run) || file(key).toFile().lastModified() < settled);
  }

  /** Returns once a sync has run that began after the {@code file}th file was created. */
  private void syncFolderThrough(long file) throws IOException {
    synchronized (syncing) {
      if (synced < file) {
        long covered = created.get();
        sync(folder);
        synced = covered;
      }
    }
  }

  /** A converter that was killed may have left a folder of scratch files. */
  private static void deleteTree(Path path) throws IOException {
    try {
      Files.deleteIfExists(path);
    } catch (DirectoryNotEmptyException scratch) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
        for (Path entry : entries) {
          deleteTree(entry);
        }
      }
      Files.deleteIfExists(path);
    }
  }

  private static void sync(Path folder) throws IOException {
    try (FileChannel entries = FileChannel.open(folder, READ)) {
      entries.force(true);
    }
  }

  private final class FileDraft implements Draft {
    private final String key;
    private @Nullable FileChannel channel;
    private long number;
    private long untilSpaceCheck;
    private boolean discarded;

    FileDraft(String key) {
      this.key = key;
    }

    @Override
    public String key() {
      return key;
    }

    @Override
    public synchronized void append(ByteBuffer bytes) throws IOException {
      if (untilSpaceCheck <= 0) {
        if (disk.getUsableSpace() < SPARE_BYTES) {
          throw new IOException("less than " + (SPARE_BYTES >> 20) + " MB is free on its disk");
        }
        untilSpaceCheck = BYTES_BETWEEN_SPACE_CHECKS;
      }
      untilSpaceCheck -= bytes.remaining();
      FileChannel file = open();
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
    }

    @Override
    public synchronized void keep() throws IOException {
      try (FileChannel file = open()) {
        file.force(false);
      }
      syncFolderThrough(number);
    }

    @Override
    public synchronized void discard() {
      discarded = true;
      if (channel != null) {
        try {
          channel.close();
        } catch (IOException e) {
          LOG.debug("Closing the discarded document {} failed.", key, e);
        }
        delete(key);
      }
    }

    private FileChannel open() throws IOException {
      if (discarded) {
        throw new ClosedChannelException();
      }
      if (channel == null) {
        channel = FileChannel.open(file(key), CREATE_NEW, WRITE);
        number = created.incrementAndGet();
      }
      return channel;
    }
  }
}
