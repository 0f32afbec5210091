package dev.platen.spool.pipeline;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.platen.spool.cost.Usage;
import dev.platen.spool.job.Job;
import dev.platen.spool.job.JobReads.Depth;
import dev.platen.spool.job.JobState;
import dev.platen.spool.routing.Fleet;
import dev.platen.spool.routing.PrinterStatus;
import dev.platen.spool.site.Catalog;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.Text;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import reactor.core.publisher.Mono;

/** The spool's metrics. Their names and tags are public: docs/operations.md lists them. */
final class JobMeters {
  private static final Duration[] BUCKETS =
      Stream.of(1, 5, 25, 100, 500, 2_500, 10_000, 60_000, 600_000)
          .map(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final MeterRegistry registry;
  private final MultiGauge depth;
  private final MultiGauge up;
  private final MultiGauge supplies;
  private final Map<String, Timer> stages = new ConcurrentHashMap<>();

  JobMeters(MeterRegistry registry) {
    this.registry = registry;
    up =
        MultiGauge.builder("platen.printer.up")
            .description("1 unless the printer is stopped or away")
            .register(registry);
    supplies =
        MultiGauge.builder("platen.printer.supply.percent")
            .description("What is left of toner and the like")
            .register(registry);
    depth =
        MultiGauge.builder("platen.queue.depth")
            .description("Jobs that have not ended")
            .register(registry);
  }

  /** Records how long {@code work} takes when it succeeds. */
  <T> Mono<T> timed(String stage, Mono<T> work) {
    return Mono.defer(
        () -> {
          long start = System.nanoTime();
          return work.doOnSuccess(
              result -> stage(stage).record(System.nanoTime() - start, NANOSECONDS));
        });
  }

  void received(long bytes) {
    registry.counter("platen.bytes", "direction", "received").increment((double) bytes);
  }

  void sent(long bytes) {
    registry.counter("platen.bytes", "direction", "sent").increment((double) bytes);
  }

  void accepted(Job job) {
    registry.counter("platen.jobs.accepted", "queue", job.queue()).increment();
  }

  void ended(Job job) {
    registry
        .counter("platen.jobs.ended", "queue", job.queue(), "state", job.state().keyword())
        .increment();
    Usage used = job.progress().used();
    registry
        .counter("platen.pages", "queue", job.queue(), "ink", "color")
        .increment((double) used.colorSides());
    registry
        .counter("platen.pages", "queue", job.queue(), "ink", "mono")
        .increment((double) (used.sides() - used.colorSides()));
    if (job.times().started() != null) {
      stage("wait").record(Duration.between(job.times().created(), job.times().started()));
    }
  }

  /** Shows every queue in every open state, so that an emptied queue reads 0. */
  void depths(Catalog catalog, List<Depth> depths) {
    record Key(int queue, JobState state) {}
    Map<Key, Long> jobs = new HashMap<>();
    depths.forEach(
        each -> jobs.merge(new Key(each.queue(), each.stage().state()), each.jobs(), Long::sum));
    List<MultiGauge.Row<?>> rows = new ArrayList<>();
    for (Queue queue : catalog.queues()) {
      for (JobState state : JobState.values()) {
        if (!state.ended()) {
          rows.add(
              MultiGauge.Row.of(
                  Tags.of("queue", queue.name(), "state", state.keyword()),
                  jobs.getOrDefault(new Key(queue.id(), state), 0L)));
        }
      }
    }
    depth.register(rows, true);
  }

  void printers(Catalog catalog, Fleet fleet) {
    List<MultiGauge.Row<?>> states = new ArrayList<>();
    List<MultiGauge.Row<?>> levels = new ArrayList<>();
    for (Printer printer : catalog.printers()) {
      PrinterStatus status = fleet.status(printer);
      Tags tags = Tags.of("printer", printer.name());
      states.add(MultiGauge.Row.of(tags, status.usable() ? 1 : 0));
      status.health().supplies().stream()
          .filter(supply -> supply.percent() >= 0)
          .forEach(
              supply ->
                  levels.add(
                      MultiGauge.Row.of(
                          tags.and("supply", Text.line(supply.name())), supply.percent())));
    }
    up.register(states, true);
    supplies.register(levels, true);
  }

  private Timer stage(String name) {
    return stages.computeIfAbsent(
        name,
        stage ->
            Timer.builder("platen.stage")
                .description("Time that jobs spend in each stage")
                .tag("stage", stage)
                .serviceLevelObjectives(BUCKETS)
                .register(registry));
  }
}
