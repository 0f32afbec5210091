package dev.platen.spool.job;

import dev.platen.spool.site.Queue;
import dev.platen.spool.site.UserName;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which jobs to list. A null queue or user means any.
 *
 * @param below only ids below this, for paging newest first; {@link Integer#MAX_VALUE} for all
 * @param limit no list is longer than {@link #MOST}, whatever this says
 */
public record JobQuery(
    @Nullable Queue queue,
    @Nullable UserName user,
    Set<JobState> states,
    Order order,
    int below,
    int limit) {
  public static final int MOST = 200_000;

  /** The order of a list. */
  public enum Order {
    NEWEST_FIRST,
    /**
     * RFC 8011 §4.2.6.2: open jobs as they are expected to print, then ended ones, latest first.
     */
    PRINT_ORDER
  }

  public JobQuery {
    states = Set.copyOf(states);
    limit = Math.min(limit, MOST);
  }
}
