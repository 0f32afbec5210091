package dev.platen.drivers.provider;

import dev.platen.drivers.program.Exit;
import dev.platen.drivers.program.Programs;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.PrinterAwayException;
import dev.platen.spool.device.Capabilities;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** One provider: what it last listed, and the way to each of its printers. Nothing here blocks. */
public final class Provider {
  public static final int MOST_PRINTERS = 2000;

  private static final Logger LOG = LoggerFactory.getLogger(Provider.class);
  private static final Duration FOR_FIRST_LIST = Duration.ofSeconds(10);

  private final Programs programs;
  private final Sinks.Empty<Void> asked = Sinks.empty();
  private final Map<String, ProviderJob> latestJobs = new ConcurrentHashMap<>();
  private volatile ProviderSetup setup;
  private volatile @Nullable Map<String, Dest> printers;
  private volatile @Nullable String trouble;

  /** Runs nothing yet. */
  public Provider(ProviderSetup setup, Programs programs) {
    this.setup = setup;
    this.programs = programs;
  }

  /** For the runs to come. Jobs that have begun keep the programs that they began with. */
  public void change(ProviderSetup setup) {
    this.setup = setup;
  }

  /** Runs {@code lookup_printers}. Never fails. The caller runs one at a time. */
  public Mono<Void> lookUp() {
    return Mono.defer(
        () -> {
          Lookup lookup = new Lookup();
          ProviderSetup.Step step = setup.lookup();
          return Mono.using(
                  () -> programs.errand(step.program(), step.allowance(), lookup),
                  run -> run.exit(),
                  run -> run.stop("its list is no longer wanted"))
              .doOnNext(exit -> note(exit, lookup))
              .then();
        });
  }

  /** The last list that it gave in full, if it has given one. */
  public Optional<List<ListedPrinter>> listed() {
    return Optional.ofNullable(printers)
        .map(known -> known.values().stream().map(Dest::listed).toList());
  }

  /** The printer need not be listed now. {@code known} is what the site knows of it. */
  public Connector connector(String id, Capabilities known) {
    return new ProviderConnector(this, id, known);
  }

  Optional<Dest> lastSeen(String id) {
    return Optional.ofNullable(printers).map(known -> known.get(id));
  }

  /** Fails with {@link PrinterAwayException} unless a job could be started on it. */
  Mono<Dest> reach(String id) {
    return asked
        .asMono()
        .timeout(FOR_FIRST_LIST, Mono.empty())
        .then(Mono.fromCallable(() -> listedNow(id)))
        .delayUntil(dest -> programs.require(setup.start().program()));
  }

  /** A printer has one job at a time, so only its latest can be followed. */
  ProviderJob begin(String id, JobRequest request) {
    ProviderJob job = new ProviderJob(setup, programs, request);
    latestJobs.put(id, job);
    return job;
  }

  Optional<ProviderJob> latestJob(String id) {
    return Optional.ofNullable(latestJobs.get(id));
  }

  static PrinterAwayException away(String reason) {
    return new PrinterAwayException(reason, new IOException(reason));
  }

  private Dest listedNow(String id) {
    String failed = trouble;
    if (failed != null) {
      throw away(failed);
    }
    String absence = printers == null ? " has not listed its printers yet" : " no longer lists it";
    return lastSeen(id).orElseThrow(() -> away(setup.subject() + absence));
  }

  private void note(Exit exit, Lookup lookup) {
    String failed = exit.succeeded() ? null : exit.told("lookup_printers of " + setup.subject());
    if (failed == null) {
      printers = lookup.printers();
      if (trouble != null) {
        LOG.info("{} lists its printers again", setup.subject());
      }
    } else if (!failed.equals(trouble)) {
      LOG.warn("{}; its printers' jobs wait, and it is asked again", failed);
    }
    trouble = failed;
    asked.tryEmitEmpty();
  }
}
