package dev.platen.spool.store.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program to run to its end, out of reach of the caller's LANG, LC_* and PG* variables. */
record Command(List<String> words) {
  private static final int MOST_MINUTES = 11;
  private static final int MOST_OUTPUT = 64 * 1024;
  private static final Pattern COMPLAINT = Pattern.compile("(?:FATAL|PANIC|error): +(.+)");

  static Command of(String... words) {
    return new Command(List.of(words));
  }

  /** Runs a PostgreSQL program on a data folder. It and its children write to {@code log}. */
  boolean succeedsOn(Path data, Path log) throws IOException {
    ProcessBuilder builder = builder().directory(data.toFile());
    builder.environment().put("PGDATA", data.toString());
    return succeeds(builder.redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile())).start());
  }

  /** The little that the program prints, or empty if it is missing or fails. */
  Optional<String> output() throws InterruptedIOException {
    try {
      Process process = builder().start();
      try (InputStream output = process.getInputStream()) {
        return succeeds(process)
            ? Optional.of(new String(output.readNBytes(MOST_OUTPUT), UTF_8).strip())
            : Optional.empty();
      }
    } catch (InterruptedIOException interrupted) {
      throw interrupted;
    } catch (IOException missing) {
      return Optional.empty();
    }
  }

  /** The first error in a log, or failing that its last line. */
  static String complaintIn(Path log) {
    try (InputStream in = Files.newInputStream(log)) {
      String text = new String(in.readNBytes(MOST_OUTPUT), UTF_8).strip();
      Matcher complaint = COMPLAINT.matcher(text);
      if (complaint.find()) {
        return complaint.group(1);
      }
      return text.isEmpty() ? "it ended silently" : text.substring(text.lastIndexOf('\n') + 1);
    } catch (IOException unreadable) {
      return "it ended and its log cannot be read";
    }
  }

  private ProcessBuilder builder() {
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    Map<String, String> environment = builder.environment();
    environment.keySet().retainAll(List.of("PATH", "LD_LIBRARY_PATH"));
    environment.put("LC_ALL", "C");
    environment.put("TZ", "UTC");
    return builder;
  }

  private boolean succeeds(Process process) throws IOException {
    process.getOutputStream().close();
    try {
      if (process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
        return process.exitValue() == 0;
      }
      process.destroyForcibly();
      return false;
    } catch (InterruptedException interrupted) {
      process.destroy();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("it was interrupted");
    }
  }
}
