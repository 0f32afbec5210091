package dev.platen.spool.pipeline;

import dev.platen.spool.job.Job;
import dev.platen.spool.pipeline.RefusedException.Kind;
import dev.platen.spool.site.UserName;

/** Who asks for a change to a job. An operator may change anyone's. */
public record Actor(UserName name, boolean operator) {
  public static final Actor ADMINISTRATOR = new Actor(new UserName("admin"), true);

  public static Actor user(UserName name) {
    return new Actor(name, false);
  }

  public boolean mayChange(Job job) {
    return operator || name.equals(job.user());
  }

  void requireAccessTo(Job job) {
    if (!mayChange(job)) {
      throw new RefusedException(
          Kind.NOT_ALLOWED,
          "Job %d belongs to someone else; ask its owner or an operator.".formatted(job.id()));
    }
  }
}
