package dev.platen.ipp;

import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.Given;
import dev.platen.ipp.wire.Reply;
import dev.platen.spool.job.JobQuery;
import dev.platen.spool.job.JobState;
import dev.platen.spool.pipeline.Spool;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import reactor.core.publisher.Mono;

/** Get-Jobs, RFC 8011 §4.2.6. The server's own address, as lpstat sends it, means every queue. */
record GetJobs(Spool spool) implements IppOperation {
  static List<String> whichJobs() {
    return Stream.concat(
            Stream.of("all", "not-completed"),
            Arrays.stream(JobState.values()).map(JobState::keyword))
        .toList();
  }

  @Override
  public Mono<Reply> answer(IppRequest request) {
    Given given = request.operation();
    int skipped = positive(request, "first-index", 1) - 1;
    JobQuery query =
        new JobQuery(
            request.queueOrAll().orElse(null),
            given.flag("my-jobs").orElse(false) ? request.actor().name() : null,
            states(request),
            JobQuery.Order.PRINT_ORDER,
            Integer.MAX_VALUE,
            (int)
                Math.min(
                    JobQuery.MOST, (long) skipped + positive(request, "limit", JobQuery.MOST)));
    JobAttributes attributes =
        new JobAttributes(request, Selection.of(request, "job-id", "job-uri"));
    return Mono.just(Reply.ok().groups(spool.jobs(query).skip(skipped).map(attributes::encode)));
  }

  private static Set<JobState> states(IppRequest request) {
    String which = request.operation().string("which-jobs").orElse("not-completed");
    if (!whichJobs().contains(which)) {
      throw request.unsupported(
          Status.clientErrorAttributesOrValuesNotSupported,
          "which-jobs",
          "Ask for one of these: " + String.join(", ", whichJobs()) + ".");
    }
    return Arrays.stream(JobState.values())
        .filter(
            state ->
                switch (which) {
                  case "all" -> true;
                  case "completed" -> state.ended();
                  case "not-completed" -> !state.ended();
                  default -> state.keyword().equals(which);
                })
        .collect(Collectors.toSet());
  }

  private static int positive(IppRequest request, String name, int byDefault) {
    int value = request.operation().integer(name).orElse(byDefault);
    if (value < 1) {
      throw request.unsupported(
          Status.clientErrorAttributesOrValuesNotSupported,
          name,
          "The " + name + " must be 1 or more.");
    }
    return value;
  }
}
