package dev.platen.api;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.platen.spool.job.Job;
import dev.platen.spool.job.JobQuery;
import dev.platen.spool.job.JobState;
import dev.platen.spool.pipeline.Actor;
import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.site.Catalog;
import dev.platen.spool.site.Site;
import dev.platen.spool.site.UserName;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** {@code /api/v1/jobs}. */
record JobRoutes(Site site, Spool spool) {
  private static final int USUAL_LIMIT = 100;
  private static final int MOST_LIMIT = 1000;

  /** Some of a list, and the cursor for the rest if there is more. */
  record Page(List<JobView> items, @Nullable String next) {}

  List<Route> routes() {
    Actor admin = Actor.ADMINISTRATOR;
    return List.of(
        Route.get("/api/v1/jobs", this::list, "queue", "user", "state", "limit", "cursor"),
        Route.get("/api/v1/jobs/{id}", call -> one(call, spool::job)),
        Route.post("/api/v1/jobs/{id}/release", call -> one(call, id -> spool.release(id, admin))),
        Route.post("/api/v1/jobs/{id}/cancel", call -> one(call, id -> spool.cancel(id, admin))),
        Route.post(
            "/api/v1/jobs/{id}/move", call -> one(call, id -> move(id, call)), "queue", "printer"),
        Route.post("/api/v1/jobs/{id}/reprint", call -> one(call, spool::reprint)));
  }

  private Mono<Job> move(int id, Call call) {
    if (call.parameter("queue").isEmpty() && call.parameter("printer").isEmpty()) {
      throw Problem.badRequest("Say where to with queue, printer or both.");
    }
    return site.catalog()
        .flatMap(
            catalog ->
                spool.move(
                    id,
                    call.parameter("queue")
                        .map(name -> Lookups.queue(catalog, name, BAD_REQUEST))
                        .orElse(null),
                    call.parameter("printer")
                        .map(name -> Lookups.printer(catalog, name, BAD_REQUEST))
                        .orElse(null)));
  }

  private static Mono<Reply> one(Call call, IntFunction<Mono<Job>> action) {
    int id =
        number(call.subject(), Integer.MAX_VALUE)
            .orElseThrow(
                () ->
                    new Problem(
                        NOT_FOUND,
                        "There is no job \"%s\"; a job's id is a number from 1."
                            .formatted(call.subject())));
    return action.apply(id).map(JobView::of).map(Reply::json);
  }

  private Mono<Reply> list(Call call) {
    int limit = call.parameter("limit").map(JobRoutes::limit).orElse(USUAL_LIMIT);
    return site.catalog()
        .map(catalog -> query(call, catalog, limit + 1)) // One more tells whether a page follows.
        .flatMapMany(spool::jobs)
        .map(JobView::of)
        .collectList()
        .map(
            jobs ->
                jobs.size() > limit
                    ? new Page(jobs.subList(0, limit), String.valueOf(jobs.get(limit - 1).id()))
                    : new Page(jobs, null))
        .map(Reply::json);
  }

  private static JobQuery query(Call call, Catalog catalog, int limit) {
    return new JobQuery(
        call.parameter("queue").map(name -> Lookups.queue(catalog, name, BAD_REQUEST)).orElse(null),
        call.parameter("user").map(UserName::new).orElse(null),
        call.parameter("state").map(JobRoutes::states).orElse(Set.of(JobState.values())),
        JobQuery.Order.NEWEST_FIRST,
        call.parameter("cursor").map(JobRoutes::cursor).orElse(Integer.MAX_VALUE),
        limit);
  }

  private static Set<JobState> states(String list) {
    return Arrays.stream(list.split(",", -1)).map(JobRoutes::state).collect(toSet());
  }

  private static JobState state(String keyword) {
    for (JobState state : JobState.values()) {
      if (state.keyword().equalsIgnoreCase(keyword.strip())) {
        return state;
      }
    }
    String states = Arrays.stream(JobState.values()).map(JobState::keyword).collect(joining(", "));
    throw Problem.badRequest("\"%s\" is not a state; use %s.".formatted(keyword, states));
  }

  private static int limit(String text) {
    return number(text, MOST_LIMIT)
        .orElseThrow(() -> Problem.badRequest("limit must be from 1 to " + MOST_LIMIT + "."));
  }

  private static int cursor(String text) {
    return number(text, Integer.MAX_VALUE)
        .orElseThrow(
            () -> Problem.badRequest("That is not a cursor; pass the last page's \"next\"."));
  }

  private static Optional<Integer> number(String text, int most) {
    return Optional.of(text)
        .filter(digits -> digits.matches("\\d{1,10}"))
        .map(Long::parseLong)
        .filter(number -> number >= 1 && number <= most)
        .map(Long::intValue);
  }
}
