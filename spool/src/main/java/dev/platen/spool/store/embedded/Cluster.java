package dev.platen.spool.store.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's data folder, which it calls a cluster, and the server that runs on it. */
final class Cluster {
  static final String SUPERUSER = "platen";
  static final String PID_FILE = "postmaster.pid";
  private static final String SOCKET = ".s.PGSQL.5432";

  /** Given on the command line, where no edit of postgresql.conf can undo them. */
  private static final List<String> FIXED =
      List.of(
          "listen_addresses=",
          "port=5432",
          // Relative to the data folder, so that its path may have any length and hold commas.
          "unix_socket_directories=.",
          "unix_socket_permissions=0700",
          "fsync=on",
          "synchronous_commit=on",
          "full_page_writes=on");

  private final Path data;
  private final Path log;
  private final Programs programs;
  private final Account account;
  private final Processes processes;
  private @Nullable ProcessHandle postmaster;

  Cluster(Path home, Programs programs, Account account, Processes processes) {
    this.data = dataIn(home);
    this.log = home.resolve("postgres.log");
    this.programs = programs;
    this.account = account;
    this.processes = processes;
  }

  static Path dataIn(Path home) {
    return home.resolve("data");
  }

  Path socket() {
    return data.resolve(SOCKET);
  }

  /** The data folder gets its name only once it is whole, so a crash leaves just a draft. */
  void createIfAbsent() throws IOException {
    if (Files.exists(data)) {
      return;
    }
    Path draft = Folders.emptyDraftOf(data);
    account.own(draft);
    run(
        draft,
        "initdb",
        "--username=" + SUPERUSER,
        "--auth-local=trust",
        "--auth-host=reject",
        "--encoding=UTF8",
        // Sorts by code point and knows Unicode's cases, with no help from the system's locales.
        "--locale=C",
        "--locale-provider=builtin",
        "--builtin-locale=C.UTF-8",
        "--set=max_connections=40",
        "--set=shared_buffers=64MB",
        "--set=max_wal_size=512MB",
        "--set=jit=off",
        "--set=log_checkpoints=off",
        "--no-sync",
        "--no-instructions");
    Folders.publish(draft, data);
  }

  void checkVersion() throws IOException {
    Path file = data.resolve("PG_VERSION");
    if (Files.notExists(file)) {
      throw new CannotStartException(
          data + " is not a whole database, since it has no PG_VERSION",
          "restore it from a backup, move it away to start afresh");
    }
    String found = Files.readString(file, ISO_8859_1).strip();
    if (!found.equals(programs.majorVersion())) {
      throw new CannotStartException(
          "%s was made by PostgreSQL %s and this Platen brings PostgreSQL %s"
              .formatted(data, found, programs.majorVersion()),
          "run the Platen that made it, convert it with pg_upgrade");
    }
  }

  /** Call only while none of this folder's processes is running. */
  void start() throws IOException {
    account.own(data);
    // PostgreSQL would believe these if another process had been given the number in them.
    Files.deleteIfExists(data.resolve(PID_FILE));
    Files.deleteIfExists(data.resolve(SOCKET + ".lock"));
    String options = "-c " + String.join(" -c ", FIXED) + " -c cluster_name=" + processes.title();
    // pg_ctl puts the server in a session of its own. The time allows for a long recovery.
    run(data, "pg_ctl", "start", "--silent", "--wait", "--timeout=600", "--options=" + options);
    postmaster = processes.postmaster().orElseThrow(this::failureInLog);
  }

  boolean isRunning() {
    return postmaster != null && processes.isOurs(postmaster);
  }

  void stop() throws IOException {
    processes.stopAll();
  }

  private void run(Path folder, String program, String... arguments) throws IOException {
    if (Files.exists(log)) {
      Files.move(log, log.resolveSibling("postgres.previous.log"), REPLACE_EXISTING);
    }
    Command command = account.command(programs.path(program), arguments);
    if (!command.succeedsOn(folder, log)) {
      throw failureInLog();
    }
  }

  private CannotStartException failureInLog() {
    return new CannotStartException(Command.complaintIn(log), "mend what " + log + " reports");
  }
}
