package dev.platen.spool.events;

import java.util.List;

/** What can be subscribed to, RFC 3995 §5.3.3.4. The names are stored. */
public enum Event {
  JOB_CREATED,
  JOB_COMPLETED,
  JOB_STATE_CHANGED,
  PRINTER_STOPPED,
  PRINTER_STATE_CHANGED,
  PRINTER_CONFIG_CHANGED;

  /** The one of {@code subscribed} that this came under. */
  public Event asSubscribed(List<Event> subscribed) {
    return withWider().stream().filter(subscribed::contains).findFirst().orElse(this);
  }

  /** This, and the wider event that includes it. */
  List<Event> withWider() {
    return switch (this) {
      case JOB_CREATED, JOB_COMPLETED -> List.of(this, JOB_STATE_CHANGED);
      case PRINTER_STOPPED -> List.of(this, PRINTER_STATE_CHANGED);
      default -> List.of(this);
    };
  }
}
