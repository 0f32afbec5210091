package dev.platen.plugins;

import java.util.List;

/** The config of the plug-ins has mistakes, and none of it was taken. */
public final class InvalidPluginsException extends RuntimeException {
  private final List<String> lines;

  InvalidPluginsException(List<String> lines) {
    super(String.join("\n", lines), null, false, false);
    this.lines = List.copyOf(lines);
  }

  /** Each as {@code FILE:LINE: message}. */
  public List<String> lines() {
    return lines;
  }
}
