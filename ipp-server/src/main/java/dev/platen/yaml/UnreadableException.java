package dev.platen.yaml;

/** A mistake past which nothing of the file can be read. */
final class UnreadableException extends RuntimeException {
  private final int line;

  UnreadableException(int line, String message) {
    super(message, null, false, false);
    this.line = line;
  }

  /** At the end of {@code before}, the text that leads up to the mistake. */
  static UnreadableException after(CharSequence before, String message) {
    return new UnreadableException(
        1 + (int) before.chars().filter(each -> each == '\n').count(), message);
  }

  void addTo(Mistakes mistakes) {
    mistakes.add(line, String.valueOf(getMessage()));
  }
}
