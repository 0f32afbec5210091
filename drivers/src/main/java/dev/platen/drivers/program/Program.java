package dev.platen.drivers.program;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * An outside program and its fixed arguments.
 *
 * @param path a bare name is looked for on the {@code PATH}, and then in the folder
 * @param folder where it runs, and where a relative path starts
 */
public record Program(String path, List<String> arguments, Path folder) {
  public Program {
    arguments = List.copyOf(arguments);
  }

  /** Blocks. The failure's message is a clause. */
  Path locate() throws IOException {
    List<Path> files = places().filter(Files::isRegularFile).toList();
    if (files.isEmpty()) {
      throw new IOException("there is no program " + path);
    }
    return files.stream()
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> new IOException(files.get(0) + " is not executable"));
  }

  private Stream<Path> places() {
    if (path.contains("/") || path.contains(File.separator)) {
      return Stream.of(folder.resolve(path));
    }
    String search = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Stream.concat(Stream.of(search.split(File.pathSeparator)), Stream.of(""))
        .map(each -> folder.resolve(each).resolve(path));
  }
}
