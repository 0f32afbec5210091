package dev.platen.drivers.program;

/**
 * How a run ended.
 *
 * @param status the exit status, if it ended by itself
 * @param event what happened, as a clause that follows the program's name
 * @param lastWords the last line of standard error, or empty
 */
public record Exit(Kind kind, int status, String event, String lastWords) {
  /** Who ended it. */
  public enum Kind {
    /** The program never ran, so it surely did nothing. */
    NOT_STARTED,
    BY_ITSELF,
    STOPPED
  }

  static Exit notStarted(String why) {
    return new Exit(Kind.NOT_STARTED, -1, "was not started: " + why, "");
  }

  static Exit byItself(int status, String lastWords) {
    return new Exit(Kind.BY_ITSELF, status, "ended with status " + status, lastWords);
  }

  static Exit stopped(String why, String lastWords) {
    return new Exit(Kind.STOPPED, -1, "was stopped because " + why, lastWords);
  }

  public boolean succeeded() {
    return kind == Kind.BY_ITSELF && status == 0;
  }

  /** A clause for a job's owner, in which the program is called {@code subject}. */
  public String told(String subject) {
    return subject + " " + event + (lastWords.isEmpty() ? "" : ", saying \"" + lastWords + '"');
  }
}
