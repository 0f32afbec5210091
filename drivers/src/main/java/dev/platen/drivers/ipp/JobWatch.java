package dev.platen.drivers.ipp;

import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import dev.platen.drivers.sending.Limits;
import dev.platen.drivers.sending.Names;
import dev.platen.drivers.sending.Reasons;
import dev.platen.spool.connector.Fate;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.connector.PrinterAwayException;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Asks a printer about one job until it has ended, or asking is of no more use. One request is
 * under way at a time, and only those touch the state.
 */
final class JobWatch {
  private static final List<String> ASKED =
      List.of("job-state", "job-state-reasons", "job-state-message", "job-impressions-completed");

  // The printer gets no other job meanwhile, so the wait is a small part of the time so far.
  private static final int PART_OF_TIME = 8;
  private static final Duration LEAST_WAIT = Duration.ofMillis(10);
  private static final Duration MOST_WAIT = Duration.ofSeconds(2);

  private record Progress(int state, int sides, List<String> reasons) {}

  private final IppConnector connector;
  private final Limits limits;
  private final int jobId;
  private final String plainUser;
  private final long began = System.nanoTime();
  private final Sinks.Empty<Void> wake = Sinks.empty();

  private volatile boolean cancelWanted;
  private boolean cancelSent;
  private long cancelSentAt;
  private String user;
  private @Nullable Progress progress;
  private long changedAt = began;
  private long heardAt = began;

  JobWatch(IppConnector connector, int jobId, Parcel parcel) {
    this.connector = connector;
    this.limits = connector.network().limits();
    this.jobId = jobId;
    this.user = PrintJobRequest.user(parcel);
    this.plainUser = PrintJobRequest.plainUser(parcel);
  }

  Mono<Fate> until(Mono<Void> cancel) {
    return Mono.using(
        () -> cancel.subscribe(null, failure -> {}, this::wantCancel),
        watching ->
            Mono.defer(this::round).repeatWhenEmpty(rounds -> rounds.concatMap(round -> pause())),
        Disposable::dispose);
  }

  private void wantCancel() {
    cancelWanted = true;
    wake.tryEmitEmpty();
  }

  private Mono<Boolean> pause() {
    long millis = since(began).toMillis() / PART_OF_TIME;
    Mono<Long> delay =
        Mono.delay(
            Duration.ofMillis(
                Math.max(LEAST_WAIT.toMillis(), Math.min(MOST_WAIT.toMillis(), millis))));
    return (cancelWanted ? delay : delay.takeUntilOther(wake.asMono())).thenReturn(true);
  }

  /** Empty while the job goes on. */
  private Mono<Fate> round() {
    return (cancelWanted && !cancelSent ? sendCancel() : Mono.<Void>empty())
        .then(
            ask(
                () ->
                    IppPacket.getJobAttributes(connector.uri(), jobId)
                        .putOperationAttributes(Types.requestedAttributes.of(ASKED))))
        .map(this::judge)
        .onErrorResume(
            PrinterAwayException.class,
            away -> Mono.just(unheard(String.valueOf(away.getMessage()))))
        .flatMap(Mono::justOrEmpty);
  }

  /** A refusal means that it is too late or not allowed; either way the job's state tells. */
  private Mono<Void> sendCancel() {
    return ask(() -> IppPacket.cancelJob(connector.uri(), jobId))
        .filter(reply -> !isPassingTrouble(reply))
        .doOnNext(
            answered -> {
              cancelSent = true;
              cancelSentAt = System.nanoTime();
            })
        .then();
  }

  /** The job may have gone in under the plain form of its owner's name. */
  private Mono<HttpReply> ask(Supplier<IppPacket.Builder> request) {
    return Mono.defer(
            () ->
                connector.ask(
                    request.get().putOperationAttributes(Types.requestingUserName.of(user)),
                    connector.memory().dialect()))
        .flatMap(
            reply -> {
              if (user.equals(plainUser) || !mayBeAboutTheUser(reply)) {
                return Mono.just(reply);
              }
              user = plainUser;
              return ask(request);
            });
  }

  private Optional<Fate> judge(HttpReply reply) {
    IppReply ipp = reply.ipp();
    String said = ipp.isReadable() ? ipp.describe() : "no IPP reply";
    if (isPassingTrouble(reply)) {
      return unheard(said);
    }
    if (!ipp.isSuccess()) {
      return unconfirmed("the printer does not say how the job ended (" + said + ")");
    }
    heardAt = System.nanoTime();
    IppAttributes job = ipp.attributes();
    Progress now =
        new Progress(
            job.integer("job-state").orElse(0),
            job.integer("job-impressions-completed").orElse(-1),
            job.keywords("job-state-reasons"));
    if (!now.equals(progress)) {
      progress = now;
      changedAt = heardAt;
    }
    return ending(ipp, now).or(this::overdue);
  }

  private static Optional<Fate> ending(IppReply ipp, Progress job) {
    if (ipp.jobIs(JobState.canceled) || ipp.jobIs(JobState.aborted)) {
      boolean canceled = ipp.jobIs(JobState.canceled);
      String what =
          canceled ? "the job was cancelled at the printer" : "the printer gave the job up";
      return Optional.of(
          new Fate.Stopped(canceled, what + why(ipp, job), job.sides < 0 ? null : job.sides));
    }
    if (ipp.jobIs(JobState.completed)) {
      if (job.reasons.contains("queued-in-device")) {
        return unconfirmed("the printer passed the job on to a device that does not report");
      }
      return job.reasons.stream().anyMatch(reason -> reason.endsWith("completed-with-errors"))
          ? unconfirmed("the printer finished the job with errors" + why(ipp, job))
          : Optional.of(new Fate.Printed());
    }
    if (ipp.jobIs(JobState.pendingHeld) && !job.reasons.contains("job-incoming")) {
      return unconfirmed("the job is held at the printer" + why(ipp, job));
    }
    return job.state < JobState.pending.getCode() || job.state > JobState.completed.getCode()
        ? unconfirmed("the printer does not say how the job ended")
        : Optional.empty();
  }

  private Optional<Fate> overdue() {
    if (cancelSent && isPast(cancelSentAt, limits.close())) {
      return unconfirmed("the printer did not cancel the job when asked");
    }
    if (isPast(changedAt, limits.progress())) {
      return unconfirmed("the printer showed no progress for " + Reasons.of(limits.progress()));
    }
    return isPast(began, limits.stall())
        ? unconfirmed("the job had not ended after " + Reasons.of(limits.stall()))
        : Optional.empty();
  }

  private Optional<Fate> unheard(String reason) {
    return isPast(heardAt, limits.close())
        ? unconfirmed("the printer stopped answering (" + reason + ")")
        : Optional.empty();
  }

  /** Printers are often too busy printing to answer. */
  private static boolean isPassingTrouble(HttpReply reply) {
    return reply.status() == 0
        || reply.is(HttpResponseStatus.SERVICE_UNAVAILABLE)
        || reply.is(HttpResponseStatus.TOO_MANY_REQUESTS)
        || Stream.of(
                Status.serverErrorBusy,
                Status.serverErrorServiceUnavailable,
                Status.serverErrorTemporaryError)
            .anyMatch(reply.ipp()::is);
  }

  private static boolean mayBeAboutTheUser(HttpReply reply) {
    return reply.isPuzzled()
        || reply.is(HttpResponseStatus.UNAUTHORIZED)
        || reply.is(HttpResponseStatus.FORBIDDEN)
        || Stream.of(
                Status.clientErrorForbidden,
                Status.clientErrorNotAuthorized,
                Status.clientErrorAttributesOrValuesNotSupported)
            .anyMatch(reply.ipp()::is);
  }

  private static String why(IppReply ipp, Progress job) {
    String message = Names.shortLine(ipp.attributes().text("job-state-message"));
    String words = message.isEmpty() ? Names.shortLine(String.join(", ", job.reasons)) : message;
    return words.isEmpty() || words.equals("none") ? "" : " (" + words + ")";
  }

  private static Optional<Fate> unconfirmed(String reason) {
    return Optional.of(new Fate.Unconfirmed(reason));
  }

  private static boolean isPast(long start, Duration limit) {
    return since(start).compareTo(limit) > 0;
  }

  private static Duration since(long start) {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
