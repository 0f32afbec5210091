package dev.platen.spool.store.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * The processes that run from one folder, whichever JVM started them. They are known by their
 * program, never by a stored number alone, which the system may have given to someone else.
 */
final class Processes {
  private static final Duration CHECKPOINT_LIMIT = Duration.ofSeconds(60);
  private static final Duration KILL_LIMIT = Duration.ofSeconds(30);
  private static final Duration POLL = Duration.ofMillis(5);

  private final Path pidFile;
  private final String programs;
  private final String title;

  Processes(Path home) {
    this.pidFile = Cluster.dataIn(home).resolve(Cluster.PID_FILE);
    this.programs = home.resolve(Programs.FOLDER_PREFIX).toString();
    this.title = "platen-" + UUID.nameUUIDFromBytes(home.toString().getBytes(UTF_8));
  }

  /** Marks the server's children where the system hides their program, as containers do. */
  String title() {
    return title;
  }

  /** False too for a process that has ended but that no parent has collected. */
  boolean isOurs(ProcessHandle process) {
    ProcessHandle.Info info = process.info();
    String command = info.commandLine().or(info::command).orElse("");
    return command.startsWith(programs) || command.startsWith("postgres: " + title + ":");
  }

  Optional<ProcessHandle> postmaster() {
    try {
      String pid = Files.readString(pidFile, ISO_8859_1).lines().findFirst().orElse("");
      return ProcessHandle.of(Long.parseLong(pid.strip())).filter(this::isOurs);
    } catch (IOException | NumberFormatException absentOrTorn) {
      return Optional.empty();
    }
  }

  /**
   * Asks the server for a fast shutdown, then kills what is left: a dead server's backends, or a
   * dead JVM's initdb. The write-ahead log makes that safe.
   */
  void stopAll() throws IOException {
    boolean interrupted = Thread.interrupted();
    try {
      Optional<ProcessHandle> postmaster = postmaster();
      if (postmaster.isPresent() && askForFastShutdown(postmaster.get())) {
        await(() -> !isOurs(postmaster.get()), CHECKPOINT_LIMIT);
      }
      if (!await(this::noneLeftToKill, KILL_LIMIT)) {
        throw new CannotStartException(
            "its old processes " + all() + " will not end", "end them as the user who owns them");
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  List<ProcessHandle> all() {
    return ProcessHandle.allProcesses().filter(this::isOurs).toList();
  }

  /** Java can send only SIGTERM, which would wait for every client to leave. */
  private static boolean askForFastShutdown(ProcessHandle postmaster) throws IOException {
    return Command.of("/bin/sh", "-c", "kill -s INT " + postmaster.pid()).output().isPresent();
  }

  private boolean noneLeftToKill() {
    List<ProcessHandle> left = all();
    left.forEach(ProcessHandle::destroyForcibly);
    return left.isEmpty();
  }

  private static boolean await(BooleanSupplier condition, Duration limit) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > limit.toNanos()) {
        return false;
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
    return true;
  }
}
