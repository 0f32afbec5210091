package dev.platen.yaml;

/**
 * Something wrong in a file.
 *
 * @param line counted from 1
 * @param message one line, with the cause and the cure
 */
public record Mistake(int line, String message) {
  /** The form that compilers use and editors follow. */
  public String in(String file) {
    return file + ":" + line + ": " + message;
  }
}
