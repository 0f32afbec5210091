package dev.platen.spool.store.embedded;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running PostgreSQL that keeps its programs, data and log in one folder. It has a session of its
 * own, so Ctrl-C does not reach it, and it is started again if it dies.
 */
public final class EmbeddedPostgres implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EmbeddedPostgres.class);
  private static final long CHECK_MILLIS = 250;
  private static final long MOST_CHECKS_BETWEEN_TRIES = 64;

  private final Cluster cluster;
  private final SocketPath socket;
  private final ScheduledExecutorService watchdog =
      Executors.newSingleThreadScheduledExecutor(EmbeddedPostgres::watchdogThread);
  private long checksWhileDown;
  private boolean closed;

  private EmbeddedPostgres(Cluster cluster, SocketPath socket) {
    this.cluster = cluster;
    this.socket = socket;
  }

  /**
   * Blocks until PostgreSQL accepts connections. Whatever an earlier run left running is stopped
   * first, so the caller must hold a lock that keeps a second server out of the folder.
   *
   * @param folder for PostgreSQL alone; it is created if absent, and closed to other users
   * @throws IOException with one line that names the cause and the cure
   */
  public static EmbeddedPostgres start(Path folder) throws IOException {
    try {
      Programs.Archive archive = Programs.Archive.forThisMachine();
      Path home = prepare(folder);
      return start(home, archive, Account.forData(Cluster.dataIn(home)));
    } catch (CannotStartException explained) {
      throw explained;
    } catch (IOException failure) {
      IOException explained =
          new CannotStartException(
              describe(failure),
              "see that " + folder + " is a folder that this user can write, on a disk with room");
      explained.initCause(failure);
      throw explained;
    }
  }

  static EmbeddedPostgres start(Path home, Programs.Archive archive, Account account)
      throws IOException {
    Processes processes = new Processes(home);
    processes.stopAll();
    Programs programs = Programs.unpack(archive, home);
    Cluster cluster = new Cluster(home, programs, account, processes);
    cluster.createIfAbsent();
    cluster.checkVersion();
    programs.removeOthers();
    SocketPath socket = SocketPath.to(cluster.socket(), home);
    try {
      cluster.start();
    } catch (IOException failure) {
      processes.stopAll();
      socket.remove();
      throw failure;
    }
    EmbeddedPostgres postgres = new EmbeddedPostgres(cluster, socket);
    postgres.watch();
    return postgres;
  }

  /** The Unix socket file. Its path fits a socket address and stays the same until closing. */
  public Path socket() {
    return socket.path();
  }

  /** The superuser, who has no password. The database {@code postgres} exists. */
  public String user() {
    return Cluster.SUPERUSER;
  }

  /** Ends open sessions, writes a checkpoint and waits until no process is left. Safe twice. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    watchdog.shutdown();
    try {
      cluster.stop();
      socket.remove();
    } catch (IOException failure) {
      LOG.warn("The embedded PostgreSQL did not stop cleanly: {}", failure.getMessage());
    }
  }

  private static Path prepare(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path home = folder.toRealPath();
    // initdb and pg_ctl hand their own path to the shell between double quotes.
    if (home.toString().chars().anyMatch(c -> "\"$`\\\n\r".indexOf(c) >= 0)) {
      throw new CannotStartException(
          "its programs cannot run from " + home,
          "choose a data folder whose path has no line break and none of \" $ ` \\");
    }
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwx------"));
    return home;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Both tasks report their own failures.
  private void watch() {
    watchdog.scheduleWithFixedDelay(
        this::reviveIfDead, CHECK_MILLIS, CHECK_MILLIS, TimeUnit.MILLISECONDS);
    watchdog.scheduleWithFixedDelay(socket::keepFresh, 1, 1, TimeUnit.HOURS);
  }

  private synchronized void reviveIfDead() {
    if (closed || cluster.isRunning()) {
      checksWhileDown = 0;
      return;
    }
    checksWhileDown++;
    if (Long.bitCount(checksWhileDown) > 1 && checksWhileDown % MOST_CHECKS_BETWEEN_TRIES != 0) {
      return;
    }
    LOG.warn("The embedded PostgreSQL has stopped; starting it again.");
    try {
      cluster.stop();
      cluster.start();
    } catch (IOException | RuntimeException failure) {
      LOG.error("{}", failure.getMessage());
    }
  }

  private static String describe(IOException failure) {
    if (failure instanceof AccessDeniedException denied) {
      return "there is no permission for " + denied.getFile();
    }
    if (failure instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + " is in the way";
    }
    return String.valueOf(failure.getMessage());
  }

  private static Thread watchdogThread(Runnable task) {
    Thread thread = new Thread(task, "postgres-watchdog");
    thread.setDaemon(true);
    return thread;
  }
}
