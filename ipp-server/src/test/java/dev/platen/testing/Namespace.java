package dev.platen.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * A network namespace with a {@code /run} of its own and the machine's other files. Every process
 * in it is ended when it is closed, and also if this JVM dies. Get one from {@link NetworkPair}.
 */
public final class Namespace implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 120;

  /** Holds the namespace until its input ends, and then empties it: gently, and then by force. */
  private static final String KEEPER =
      """
      mount -t tmpfs tmpfs /run && ip link set lo up && echo ready || exit 1
      read -r _
      for signal in TERM 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 KILL; do
        found=
        for process in /proc/[0-9]*; do
          if [ $process != /proc/$$ ] && [ $process/ns/net -ef /proc/$$/ns/net ]; then
            kill -$signal ${process#/proc/} && found=yes
          fi
        done
        [ -n "$found" ] || break
        sleep 0.2
      done
      """;

  /** A program in the namespace. Its output and errors go to one file. */
  public record Program(Process process, Path log) {
    public String output() {
      return unchecked(() -> new String(Files.readAllBytes(log), UTF_8));
    }

    /** Waits until it has said this. */
    public Program await(String text) {
      TestSpool.soon().until(() -> output().contains(text) || !process.isAlive());
      assertThat(output()).contains(text);
      return this;
    }

    /** Writes one line to its input. */
    public void tell(String line) {
      try {
        process.getOutputStream().write((line + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
      } catch (IOException e) {
        throw new UncheckedIOException("It has ended; it said: " + output(), e);
      }
    }

    /** Waits for its end. */
    public int status() {
      assertThat(unchecked(() -> process.waitFor(PATIENCE_SECONDS, SECONDS)))
          .as("it has ended; it said: %s", output())
          .isTrue();
      return process.exitValue();
    }
  }

  private final Path folder;
  private final Process keeper;

  Namespace(Path folder) {
    this.folder = unchecked(() -> Files.createDirectories(folder));
    Needs.program("ip");
    Needs.program("nsenter");
    String unshare = Needs.program("unshare");
    Program started =
        spawn(List.of(unshare, "--net", "--mount", "--propagation", "private", "sh", "-c", KEEPER));
    keeper = started.process();
    TestSpool.soon().until(() -> started.output().contains("ready") || !keeper.isAlive());
    Needs.that(
        keeper.isAlive(),
        "a network namespace, which needs root, was refused: " + started.output());
  }

  /** Put before any command, this runs it here: in the same folder, and as the same process. */
  public List<String> prefix() {
    return List.of(Needs.program("nsenter"), "--target=" + pid(), "--net", "--mount", "--wd=.");
  }

  public Program start(String... command) {
    return spawn(Stream.concat(prefix().stream(), Stream.of(command)).toList());
  }

  /** Runs a command that must succeed, and returns what it said. */
  public String run(String... command) {
    Program program = start(command);
    assertThat(program.status()).as("%s said: %s", List.of(command), program.output()).isZero();
    return program.output();
  }

  /** Where its programs run. */
  public Path folder() {
    return folder;
  }

  long pid() {
    return keeper.pid();
  }

  @Override
  public void close() {
    try {
      keeper.getOutputStream().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    keeper.onExit().join();
  }

  private Program spawn(List<String> command) {
    return unchecked(
        () -> {
          Path log = Files.createTempFile(folder, "", ".log");
          ProcessBuilder builder =
              new ProcessBuilder(command)
                  .directory(folder.toFile())
                  .redirectErrorStream(true)
                  .redirectOutput(log.toFile());
          Map<String, String> variables = builder.environment();
          variables.put("PATH", variables.get("PATH") + File.pathSeparator + "/usr/sbin");
          variables.put("LC_ALL", "C.UTF-8");
          variables.remove("DBUS_SYSTEM_BUS_ADDRESS");
          return new Program(builder.start(), log);
        });
  }

  private static <T> T unchecked(Callable<T> work) {
    try {
      return work.call();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
