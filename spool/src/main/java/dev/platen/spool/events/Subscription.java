package dev.platen.spool.events;

import dev.platen.spool.pipeline.Actor;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An interest that has been registered.
 *
 * @param expires null while its job has not ended
 */
public record Subscription(
    int id, Actor owner, Interest interest, @Nullable Instant expires, int lastSequence) {
  public boolean belongsTo(Actor actor) {
    return actor.operator()
        || (actor.name().equals(owner.name()) && actor.standing().compareTo(owner.standing()) >= 0);
  }

  /** Whether its job has ended, so that no more will come. */
  public boolean complete() {
    return interest.job() != null && expires != null;
  }
}
