package dev.platen.auth;

import java.time.Duration;

/** A login that did not succeed. The message is fit to show, and never says if the user exists. */
public final class LoginException extends RuntimeException {
  /** Why not. */
  public enum Kind {
    /** The credentials are missing or wrong: ask for them again. */
    WRONG,
    /** There were too many wrong ones, and these were not looked at. */
    THROTTLED,
    /** Too many are waiting to be checked, and these were not looked at. */
    BUSY
  }

  private final Kind kind;
  private final Duration retryAfter;

  private LoginException(Kind kind, Duration retryAfter, String message) {
    super(message, null, false, false);
    this.kind = kind;
    this.retryAfter = retryAfter;
  }

  public Kind kind() {
    return kind;
  }

  /** In whole seconds; zero for {@link Kind#WRONG}. */
  public Duration retryAfter() {
    return retryAfter;
  }

  static LoginException missing() {
    return new LoginException(Kind.WRONG, Duration.ZERO, "Log in with your name and password.");
  }

  static LoginException wrong() {
    return new LoginException(
        Kind.WRONG, Duration.ZERO, "The name or password is wrong; check both and try again.");
  }

  static LoginException throttled(Duration wait) {
    long seconds = wait.plusSeconds(1).minusNanos(1).toSeconds();
    return new LoginException(
        Kind.THROTTLED,
        Duration.ofSeconds(seconds),
        "Too many wrong passwords came from this address; try again in %d s.".formatted(seconds));
  }

  static LoginException busy() {
    return new LoginException(
        Kind.BUSY,
        Duration.ofSeconds(5),
        "Too many people are logging in at once; try again in a few seconds.");
  }
}
