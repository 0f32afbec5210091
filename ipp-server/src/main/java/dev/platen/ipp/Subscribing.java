package dev.platen.ipp;

import static dev.platen.ipp.wire.Values.one;
import static dev.platen.ipp.wire.Values.range;
import static dev.platen.ipp.wire.Values.set;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.Given;
import dev.platen.ipp.wire.IppException;
import dev.platen.ipp.wire.Reply;
import dev.platen.ipp.wire.Values;
import dev.platen.spool.events.Event;
import dev.platen.spool.events.Interest;
import dev.platen.spool.events.Subscription;
import dev.platen.spool.events.Subscriptions;
import dev.platen.spool.job.Job;
import dev.platen.spool.site.Queue;
import dev.platen.spool.store.Keywords;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Makes subscriptions from a request's subscription groups, RFC 3995 §5.2. Each is taken or refused
 * alone.
 */
record Subscribing(Subscriptions subscriptions) {
  static final String PULL_METHOD = "ippget";

  private static final Duration USUAL_LEASE = Duration.ofDays(1);
  private static final int USER_DATA_BYTES = 63;

  /** The group that answers one that was asked for. */
  private record Result(boolean taken, List<Attribute<?>> attributes) {}

  static List<Attribute<?>> description() {
    return List.of(
        one("ippget-event-life", (int) Subscriptions.EVENT_LIFE.toSeconds()),
        one("notify-events-default", Keywords.of(Event.JOB_COMPLETED)),
        set("notify-events-supported", Arrays.stream(Event.values()).map(Keywords::of).toList()),
        one("notify-max-events-supported", Event.values().length),
        one("notify-lease-duration-default", (int) USUAL_LEASE.toSeconds()),
        one(
            "notify-lease-duration-supported",
            range(1, (int) Subscriptions.LONGEST_LEASE.toSeconds())),
        one("notify-pull-method-supported", PULL_METHOD));
  }

  /** Zero asks for a lease without end, and gets the longest. */
  static Duration lease(Given given) {
    long seconds =
        given
            .integer("notify-lease-duration")
            .map(Integer::longValue)
            .orElse(USUAL_LEASE.toSeconds());
    return seconds < 1 || seconds > Subscriptions.LONGEST_LEASE.toSeconds()
        ? Subscriptions.LONGEST_LEASE
        : Duration.ofSeconds(seconds);
  }

  /** Create-Printer-Subscriptions, RFC 3995 §11.1.2. */
  Mono<Reply> toQueue(IppRequest request) {
    return onItsOwn(request, request.queueOrAll().map(Queue::id).orElse(null), null);
  }

  Mono<Reply> toJob(IppRequest request, Job job) {
    return onItsOwn(request, job.queueId(), job.id());
  }

  /** The job is already accepted, so nothing here may turn its reply into a refusal. */
  Mono<Reply> withNewJob(IppRequest request, Job job, Reply receipt) {
    return subscribe(request, job.queueId(), job.id()).map(results -> report(receipt, results));
  }

  private Mono<Reply> onItsOwn(IppRequest request, @Nullable Integer queue, @Nullable Integer job) {
    if (request.groups(Tag.subscriptionAttributes).isEmpty()) {
      throw IppException.badRequest("The request needs a group of subscription attributes.");
    }
    return subscribe(request, queue, job)
        .map(
            results ->
                report(
                    results.stream().anyMatch(Result::taken)
                        ? Reply.ok()
                        : Reply.of(
                            Status.clientErrorIgnoredAllSubscriptions,
                            "No subscription was made; each notify-status-code says why."),
                    results));
  }

  private Mono<List<Result>> subscribe(
      IppRequest request, @Nullable Integer queue, @Nullable Integer job) {
    return Flux.fromIterable(request.groups(Tag.subscriptionAttributes))
        .concatMap(
            group ->
                Mono.defer(() -> subscriptions.add(request.actor(), interest(group, queue, job)))
                    .map(Subscribing::taken)
                    .defaultIfEmpty(refused(Status.clientErrorTooManySubscriptions))
                    .onErrorResume(
                        failure ->
                            Mono.just(refused(Refusals.of(failure, request.origin()).status()))))
        .collectList();
  }

  private static Interest interest(Given group, @Nullable Integer queue, @Nullable Integer job) {
    if (group.find("notify-recipient-uri").isPresent()) {
      throw new IppException(
          Status.clientErrorUriSchemeNotSupported,
          "The server sends nothing out; poll with ippget.");
    }
    List<String> asked = group.strings("notify-events");
    List<Event> events =
        asked.contains("all")
            ? List.of(Event.values())
            : asked.isEmpty()
                ? List.of(Event.JOB_COMPLETED)
                : asked.stream()
                    .flatMap(each -> Keywords.find(Event.class, each).stream())
                    .distinct()
                    .toList();
    byte[] userData = group.octets("notify-user-data").orElse(new byte[0]);
    if (events.isEmpty()
        || userData.length > USER_DATA_BYTES
        || !group.strings("notify-pull-method").equals(List.of(PULL_METHOD))) {
      throw new IppException(
          Status.clientErrorAttributesOrValuesNotSupported,
          "Ask for ippget and for supported events.");
    }
    return new Interest(
        queue,
        job,
        events,
        HexFormat.of().formatHex(userData),
        job == null ? lease(group) : Duration.ZERO);
  }

  private static Result taken(Subscription made) {
    Attribute<?> id = one("notify-subscription-id", made.id());
    return new Result(
        true,
        made.interest().job() == null
            ? List.of(id, one("notify-lease-duration", (int) made.interest().lease().toSeconds()))
            : List.of(id));
  }

  private static Result refused(Status status) {
    return new Result(
        false, List.of(one("notify-status-code", Values.enumeration(status.getCode()))));
  }

  private static Reply report(Reply reply, List<Result> results) {
    Reply whole =
        results.stream().allMatch(Result::taken)
            ? reply
            : reply.qualified(Status.successfulOkIgnoredSubscriptions);
    for (Result result : results) {
      whole = whole.group(Tag.subscriptionAttributes, result.attributes());
    }
    return whole;
  }
}
