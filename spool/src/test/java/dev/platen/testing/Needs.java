package dev.platen.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.opentest4j.TestAbortedException;

/** Things outside the project. A test skips when one is absent, but fails when CI=true. */
public final class Needs {
  private Needs() {}

  /** The project's root folder. */
  public static Path project() {
    return Path.of(System.getProperty("platen.project")).toAbsolutePath().normalize();
  }

  /** A program on the PATH or in a system folder. */
  public static String program(String name) {
    String path = System.getenv("PATH") + File.pathSeparator + "/usr/sbin";
    return Arrays.stream(path.split(File.pathSeparator))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> absent("the program " + name + " is not installed"))
        .toString();
  }

  /** A file or folder in the {@code shared} folder beside the project. */
  public static Path shared(String name) {
    Path path = project().resolveSibling("shared").resolve(name);
    that(Files.exists(path), "../shared/" + name + " is not here");
    return path;
  }

  /** Any other condition of the machine. */
  public static void that(boolean present, String otherwise) {
    if (!present) {
      throw absent(otherwise);
    }
  }

  private static RuntimeException absent(String reason) {
    return "true".equals(System.getenv("CI"))
        ? new IllegalStateException("CI must run this test, but " + reason)
        : new TestAbortedException("Skipped: " + reason);
  }
}
