package dev.platen.drivers.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts processes, each in a session of its own where the system has {@code setsid}. */
final class Launcher {
  private static final Logger LOG = LoggerFactory.getLogger(Launcher.class);

  private final Map<String, String> environment;
  private final Executor writers;
  private final List<String> setsid =
      Stream.of("/usr/bin/setsid", "/bin/setsid")
          .filter(each -> Files.isExecutable(Path.of(each)))
          .limit(1)
          .toList();

  Launcher(Map<String, String> environment, Executor writers) {
    this.environment = new HashMap<>(environment);
    this.environment.keySet().removeIf(name -> name.startsWith("PLATEN_") || name.startsWith("PG"));
    this.writers = writers;
  }

  /** Blocks. After a failure, nothing has run. */
  Process start(Program program, Exchange exchange) throws IOException {
    List<String> words = new ArrayList<>(setsid);
    words.add(program.locate().toString());
    words.addAll(program.arguments());
    ProcessBuilder builder = new ProcessBuilder(words).directory(program.folder().toFile());
    // What is inherited as it stands keeps bytes that the JVM's encoding could not write.
    builder.environment().keySet().removeIf(name -> !environment.containsKey(name));
    environment.forEach(builder.environment()::putIfAbsent);
    builder.environment().putAll(exchange.variables());
    Exchange.Input input = exchange.input();
    if (input instanceof Exchange.Stored stored) {
      builder.redirectInput(stored.file().toFile());
    }
    Process process = builder.start();
    if (input instanceof Exchange.Message message) {
      writers.execute(() -> write(process, message.text()));
    }
    return process;
  }

  /** Whether this is how {@code setsid} says that it could not run the program at all. */
  boolean neverRan(Program program, Exit exit) {
    try {
      return !setsid.isEmpty()
          && (exit.status() == 126 || exit.status() == 127)
          && exit.lastWords().startsWith("setsid: ")
          && exit.lastWords().contains(program.locate() + ":");
    } catch (IOException goneSince) {
      return false;
    }
  }

  private static void write(Process process, String text) {
    try (OutputStream input = process.getOutputStream()) {
      input.write(text.getBytes(UTF_8));
    } catch (IOException unread) {
      LOG.debug("Process {} did not read its input.", process.pid(), unread);
    }
  }
}
