package dev.platen.drivers.program;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;

/** What is said to a program and heard from it. Each method runs on the run's own thread. */
public interface Exchange {
  /** A program's standard input. */
  sealed interface Input {}

  /** Given in one write, and then closed. */
  record Message(String text) implements Input {}

  /** Opened for the program, which reads it at its own pace. */
  record Stored(Path file) implements Input {}

  /** A failure keeps the program from starting. */
  default Input input() throws IOException {
    return new Message("");
  }

  /** What is added to the environment. */
  default Map<String, String> variables() {
    return Map.of();
  }

  /**
   * Reads standard output as it comes; whatever is left is dropped. A failure stops the program,
   * and its message is a clause that follows "it".
   */
  default void read(InputStream output) throws IOException {}

  /** Called once no process is left, if {@link #input} was. */
  default void tidy() {}
}
