package dev.platen.drivers.provider;

import com.fasterxml.jackson.databind.JsonNode;
import dev.platen.drivers.program.Exchange;
import dev.platen.drivers.program.Exit;
import dev.platen.drivers.program.Programs;
import dev.platen.drivers.program.Run;
import dev.platen.drivers.program.Sending;
import dev.platen.spool.connector.Fate;
import dev.platen.spool.connector.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * One run of {@code start_job}. The parcel is being sent until the provider says that it prints or
 * has printed, or its program ends. From there it is followed to the program's end.
 */
final class ProviderJob {
  private static final Logger LOG = LoggerFactory.getLogger(ProviderJob.class);

  private final ProviderSetup setup;
  private final Programs programs;
  private final JobRequest request;
  private final Sinks.Empty<Void> printing = Sinks.empty();
  private final Sinks.Empty<Void> ended = Sinks.empty();
  private final Run run;
  private volatile @Nullable JobStatus status;
  private volatile boolean canceled;

  /** Starts the program. */
  ProviderJob(ProviderSetup setup, Programs programs, JobRequest request) {
    this.setup = setup;
    this.programs = programs;
    this.request = request;
    run = programs.job(setup.start().program(), setup.start().allowance(), new Start());
    ended.asMono().subscribe(null, null, () -> run.dismiss("its job had ended"));
  }

  /** Platen's own name for it, since a provider need give no id. */
  String receipt() {
    return request.parcel().jobId() + "-" + request.parcel().part();
  }

  Mono<Outcome> send(Mono<Void> stop) {
    Sinks.One<Outcome> withdrawn = Sinks.one();
    Mono<Outcome> answer =
        Mono.firstWithSignal(
            printing.asMono().thenReturn(delivered()),
            run.exit().map(this::outcome),
            withdrawn.asMono());
    return Sending.await(answer, stop, () -> withdraw(withdrawn));
  }

  /** A cancel that has come already is passed on even if the program is over. */
  Mono<Fate> follow(Mono<Void> cancel) {
    return Mono.firstWithSignal(cancel.thenReturn(true), run.exit().thenReturn(false))
        .flatMap(wanted -> wanted ? cancel() : Mono.empty())
        .then(run.exit())
        .map(this::fate);
  }

  /** The link must answer at once, so a job that the provider has queued is cancelled after. */
  private void withdraw(Sinks.One<Outcome> answer) {
    if (status == null) {
      run.stop(Sending.STOPPED);
    } else {
      cancel().subscribe(null, null, () -> run.stop(Sending.STOPPED));
      answer.tryEmitValue(
          new Outcome.InDoubt("it waited at " + setup.subject() + " when " + Sending.STOPPED));
    }
  }

  private Mono<Void> cancel() {
    ProviderSetup.Step step = setup.cancel();
    JobStatus last = status;
    if (step == null || last == null || last.ended()) {
      return Mono.empty();
    }
    Exchange exchange =
        new Exchange() {
          @Override
          public Input input() throws IOException {
            return new Message(request.cancel(last));
          }
        };
    return programs
        .errand(step.program(), step.allowance(), exchange)
        .exit()
        .doOnNext(this::noteCancel)
        .then();
  }

  private void noteCancel(Exit exit) {
    if (exit.succeeded()) {
      canceled = true;
      run.dismiss("its job was cancelled");
    } else {
      String failure = exit.told("cancel_job of " + setup.subject());
      LOG.warn("job {} could not be cancelled: {}", request.parcel().jobId(), failure);
    }
  }

  private Outcome delivered() {
    return new Outcome.Delivered(request.applied(), receipt());
  }

  /** For a program that ended before it said that the job prints. */
  private Outcome outcome(Exit exit) {
    JobStatus last = status;
    if (exit.kind() == Exit.Kind.NOT_STARTED) {
      return new Outcome.NotTaken(exit.told(setup.subject()));
    }
    if (last == null) {
      return new Outcome.InDoubt(
          exit.told(setup.subject() + (exit.succeeded() ? " gave no status and" : "")));
    }
    if (last.givenUp()) {
      return Objects.equals(last.pages(), 0)
          ? new Outcome.Rejected(givenUp(last, exit))
          : new Outcome.InDoubt(givenUp(last, exit));
    }
    return exit.succeeded() ? delivered() : new Outcome.InDoubt(exit.told(setup.subject()));
  }

  /** A count of pages is believed only with the job's end; an earlier one may be out of date. */
  private Fate fate(Exit exit) {
    JobStatus last = status;
    if (last != null && last.state() == JobStatus.COMPLETED) {
      return new Fate.Printed();
    }
    if (last != null && last.givenUp()) {
      boolean byCancel = canceled || last.state() == JobStatus.CANCELED;
      return new Fate.Stopped(byCancel, givenUp(last, exit), last.pages());
    }
    if (canceled) {
      return new Fate.Stopped(true, setup.subject() + " cancelled it", null);
    }
    return exit.succeeded()
        ? new Fate.Unconfirmed(setup.subject() + " did not say how it ended")
        : new Fate.Stopped(false, exit.told(setup.subject()), null);
  }

  private String givenUp(JobStatus last, Exit exit) {
    String deed = last.state() == JobStatus.CANCELED ? " cancelled it" : " aborted it";
    String words = exit.lastWords().isEmpty() ? "" : ", saying \"" + exit.lastWords() + '"';
    return setup.subject() + deed + words;
  }

  private final class Start implements Exchange {
    private final Handout handout = new Handout();

    @Override
    public Input input() throws IOException {
      return new Message(request.start(handout.make(request.parcel())));
    }

    /** Nothing that follows the job's end can change it. */
    @Override
    public void read(InputStream output) throws IOException {
      JsonObjects objects = new JsonObjects(output);
      for (JsonNode next = objects.next(); next != null; next = objects.next()) {
        JobStatus heard = JobStatus.of(next);
        status = heard;
        if (heard.state() >= JobStatus.PROCESSING && !heard.givenUp()) {
          printing.tryEmitEmpty();
        }
        if (heard.ended()) {
          ended.tryEmitEmpty();
          return;
        }
      }
    }

    @Override
    public void tidy() {
      handout.remove();
    }
  }
}
