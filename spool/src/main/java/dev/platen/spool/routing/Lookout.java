package dev.platen.spool.routing;

import dev.platen.spool.job.Job;
import dev.platen.spool.job.JobReads;
import dev.platen.spool.job.JobReads.Position;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.Queue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import reactor.core.publisher.Mono;

/**
 * Finds work for a member that can print nothing at the front of its pool, however long the pool
 * is. It reads a page at a time and keeps a bookmark, so that the jobs it has ruled out cost
 * neither memory nor a second reading. Used at the {@link Desk}.
 */
final class Lookout {
  static final int PAGE = 64;

  /**
   * What one page held for the member.
   *
   * @param readOn whether it held nothing, and is not the last
   */
  record Found(List<Candidate> jobs, boolean readOn) {}

  private record Member(int queue, int printer) {}

  /**
   * No job up to {@code last} is for the member, and none of them has an id above {@code newest}.
   */
  private record Bookmark(Queue queue, Position last, int newest) {}

  /** The bounds of the jobs that have joined a queue, or changed in it. */
  private record Joined(int oldest, int priority) {
    Joined and(Joined other) {
      return new Joined(Math.min(oldest, other.oldest), Math.max(priority, other.priority));
    }

    boolean mayPrecede(Bookmark bookmark) {
      return oldest <= bookmark.newest() || priority > bookmark.last().priority();
    }
  }

  private final Desk desk;
  private final JobReads jobs;
  private final Candidates candidates;
  private final Map<Member, Bookmark> bookmarks = new HashMap<>();
  private final Map<Integer, Joined> joined = new HashMap<>();

  Lookout(Desk desk, JobReads jobs, Candidates candidates) {
    this.desk = desk;
    this.jobs = jobs;
    this.candidates = candidates;
  }

  /** It counts from the next search on, since one under way may have read the job as it was. */
  void joined(Job job) {
    joined.merge(job.queueId(), new Joined(job.id(), job.ticket().priority()), Joined::and);
  }

  /** One search at a time. */
  Mono<Found> search(Queue queue, Printer printer) {
    Joined news = joined.remove(queue.id());
    bookmarks
        .values()
        .removeIf(
            each ->
                each.queue().id() == queue.id()
                    && (!each.queue().equals(queue) || (news != null && news.mayPrecede(each))));
    Member member = new Member(queue.id(), printer.id());
    Bookmark from = bookmarks.getOrDefault(member, new Bookmark(queue, Position.FRONT, 0));
    return jobs.readyAfter(queue.id(), from.last(), PAGE)
        .flatMap(page -> candidates.of(page, job -> queue))
        .publishOn(desk.scheduler())
        .map(
            page -> {
              bookmarks.put(member, advance(from, page, printer));
              List<Candidate> suited = page.stream().filter(job -> job.suits(printer)).toList();
              return new Found(suited, suited.isEmpty() && page.size() == PAGE);
            });
  }

  private static Bookmark advance(Bookmark from, List<Candidate> page, Printer printer) {
    Bookmark at = from;
    for (Candidate each : page) {
      if (each.suits(printer)) {
        break;
      }
      at = new Bookmark(at.queue(), each.job().position(), Math.max(at.newest(), each.job().job()));
    }
    return at;
  }
}
