package dev.platen.spool.store.embedded;

import java.io.IOException;

/** A failure whose message is ready for an administrator: one line, with cause and cure. */
final class CannotStartException extends IOException {
  CannotStartException(String cause, String cure) {
    super(
        "The embedded PostgreSQL cannot start: %s; %s, or name another PostgreSQL with --database."
            .formatted(cause, cure)
            .replaceAll("\\s*\\R\\s*", " "));
  }
}
