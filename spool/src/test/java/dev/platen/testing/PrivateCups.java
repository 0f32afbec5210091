package dev.platen.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A real cupsd on a free loopback port, plain and TLS, with a folder of its own and no logins.
 * Closing it, or the end of this JVM, stops it and its children and removes the folder.
 */
public final class PrivateCups implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 60;
  private static final String NOWHERE = "file:///dev/null";

  private static final String FILES =
      """
      ServerRoot HOME
      ServerKeychain HOME
      RequestRoot HOME/spool
      TempDir HOME/spool/tmp
      CacheDir HOME/cache
      StateDir HOME/state
      Printcap HOME/printcap
      AccessLog HOME/access_log
      ErrorLog HOME/error_log
      PageLog HOME/page_log
      """;

  private static final String SETTINGS =
      """
      Listen %s
      Browsing No
      DirtyCleanInterval 0
      PreserveJobFiles Yes
      <Policy default>
        JobPrivateValues none
        <Limit All>
          Order deny,allow
        </Limit>
      </Policy>
      """;

  /** A raw queue. Use {@code run("lpadmin", …)} for one with a driver. */
  public record Queue(String name, String deviceUri, boolean stopped, boolean accepting) {
    /** Completes each job at once, into nothing. */
    public static Queue printing(String name) {
      return to(name, NOWHERE);
    }

    public static Queue to(String name, String deviceUri) {
      return new Queue(name, deviceUri, false, true);
    }

    /** Takes jobs and keeps them pending. */
    public static Queue stopped(String name) {
      return new Queue(name, NOWHERE, true, true);
    }

    public static Queue refusing(String name) {
      return new Queue(name, NOWHERE, false, false);
    }

    private String section() {
      return "<Printer %s>\nDeviceURI %s\nState %s\nAccepting %s\n</Printer>\n"
          .formatted(name, deviceUri, stopped ? "Stopped" : "Idle", accepting ? "Yes" : "No");
    }
  }

  private final Path home;
  private final int port;
  private final Process cupsd;
  private final Thread atExit = new Thread(this::stop);

  /** Returns once it listens. The test skips if CUPS is not installed. */
  public PrivateCups(Queue... queues) throws IOException {
    String program = Needs.program("cupsd");
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    home = Files.createTempDirectory("cups");
    // Filters and backends run as another user.
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.createDirectories(home.resolve("spool/tmp"));
    Files.writeString(home.resolve("cups-files.conf"), FILES.replace("HOME", home.toString()));
    Files.writeString(home.resolve("cupsd.conf"), SETTINGS.formatted(server()));
    Files.writeString(
        home.resolve("printers.conf"),
        Stream.of(queues).map(Queue::section).collect(Collectors.joining()));
    cupsd =
        new ProcessBuilder(
                program, "-f", "-c", home + "/cupsd.conf", "-s", home + "/cups-files.conf")
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("output").toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(atExit);
    try {
      TestSpool.soon()
          .ignoreExceptions()
          .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
    } catch (RuntimeException silent) {
      close();
      throw silent;
    }
  }

  /** Host and port, as {@code lp -h} takes them. */
  public String server() {
    return "127.0.0.1:" + port;
  }

  public URI uri(String queue) {
    return URI.create("ipp://" + server() + "/printers/" + queue);
  }

  /** A job's first document, as it arrived. It stays after the job has printed. */
  public Path document(int jobId) {
    return home.resolve("spool/d%05d-001".formatted(jobId));
  }

  /** A job's attributes, in IPP's encoding. It is written soon after each change. */
  public Path attributes(int jobId) {
    return home.resolve("spool/c%05d".formatted(jobId));
  }

  /** A program of CUPS, by name or full path, set up to use this server. */
  public ProcessBuilder command(String program, String... arguments) {
    String path = program.startsWith("/") ? program : Needs.program(program);
    Needs.that(Files.isExecutable(Path.of(path)), path + " is not installed");
    Stream<String> line = Stream.concat(Stream.of(path), Stream.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(line.toList());
    builder.environment().put("CUPS_SERVER", server());
    builder.environment().put("HOME", home.toString());
    builder.environment().put("LC_ALL", "C.UTF-8");
    return builder;
  }

  /** Runs a {@link #command} that must succeed, and returns what it said. */
  public String run(String program, String... arguments) throws IOException, InterruptedException {
    Path log = Files.createTempFile(home, "command", ".log");
    Process process =
        command(program, arguments).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean succeeded =
          process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0;
      String said = Files.readString(log);
      assertThat(succeeded).as("%s succeeds; it said: %s", program, said).isTrue();
      return said;
    } finally {
      process.destroyForcibly();
    }
  }

  @Override
  public void close() {
    if (Runtime.getRuntime().removeShutdownHook(atExit)) {
      stop();
    }
  }

  private void stop() {
    List<ProcessHandle> children = cupsd.descendants().toList();
    cupsd.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
    try (Stream<Path> files = Files.walk(home)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
