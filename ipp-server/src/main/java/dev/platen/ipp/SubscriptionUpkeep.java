package dev.platen.ipp;

import static dev.platen.ipp.wire.Values.one;
import static dev.platen.ipp.wire.Values.seconds;
import static dev.platen.ipp.wire.Values.set;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.Given;
import dev.platen.ipp.wire.IppException;
import dev.platen.ipp.wire.Reply;
import dev.platen.ipp.wire.Values;
import dev.platen.spool.events.Interest;
import dev.platen.spool.events.Subscription;
import dev.platen.spool.events.Subscriptions;
import dev.platen.spool.pipeline.Actor;
import dev.platen.spool.site.Queue;
import dev.platen.spool.store.Keywords;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import reactor.core.publisher.Mono;

/**
 * The operations on subscriptions that exist, RFC 3995 §11.2.4 to §11.2.7. People reach only their
 * own.
 */
record SubscriptionUpkeep(Subscriptions subscriptions) {
  /** Get-Subscription-Attributes. */
  Mono<Reply> describe(IppRequest request) {
    return named(request)
        .map(found -> Reply.ok().group(encode(found, request, Selection.of(request, "all"))));
  }

  /** Get-Subscriptions. */
  Mono<Reply> list(IppRequest request) {
    Given given = request.operation();
    Selection selection = Selection.of(request, "notify-subscription-id");
    return Mono.just(
        Reply.ok()
            .groups(
                subscriptions
                    .list(
                        request.queueOrAll().map(Queue::id).orElse(null),
                        given.integer("notify-job-id").orElse(null))
                    .flatMapIterable(all -> all)
                    .filter(each -> each.belongsTo(request.actor()))
                    .take(given.positive("limit", Integer.MAX_VALUE))
                    .map(each -> encode(each, request, selection))));
  }

  /** Renew-Subscription. CUPS's clients put the lease among the operation attributes. */
  Mono<Reply> renew(IppRequest request) {
    Duration lease =
        Subscribing.lease(
            request.groups(Tag.subscriptionAttributes).stream()
                .findFirst()
                .orElse(request.operation()));
    return named(request)
        .flatMap(
            found ->
                found.interest().job() == null
                    ? subscriptions.renew(found, lease)
                    : Mono.error(
                        new IppException(
                            Status.clientErrorNotPossible,
                            "A job's subscription lasts as long as the job.")))
        .thenReturn(
            Reply.ok()
                .group(
                    Tag.subscriptionAttributes,
                    List.of(one("notify-lease-duration", (int) lease.toSeconds()))));
  }

  /** Cancel-Subscription. */
  Mono<Reply> cancel(IppRequest request) {
    return named(request).flatMap(subscriptions::cancel).thenReturn(Reply.ok());
  }

  Mono<Subscription> own(int id, Actor asker) {
    return subscriptions
        .find(id)
        .switchIfEmpty(
            Mono.error(
                () ->
                    new IppException(
                        Status.clientErrorNotFound,
                        "Subscription %d has ended or never was; make a new one.".formatted(id))))
        .doOnNext(
            found -> {
              if (!found.belongsTo(asker)) {
                boolean couldLogIn = asker.standing().compareTo(found.owner().standing()) < 0;
                throw new IppException(
                    couldLogIn
                        ? Status.clientErrorNotAuthenticated
                        : Status.clientErrorNotAuthorized,
                    "Subscription %d is someone else's.".formatted(id));
              }
            });
  }

  private Mono<Subscription> named(IppRequest request) {
    request.queueOrAll();
    return own(
        request
            .operation()
            .integer("notify-subscription-id")
            .orElseThrow(
                () -> IppException.badRequest("The request needs a notify-subscription-id.")),
        request.actor());
  }

  private static byte[] encode(Subscription subscription, IppRequest request, Selection selection) {
    Interest interest = subscription.interest();
    List<Attribute<?>> template = new ArrayList<>();
    template.add(one("notify-pull-method", Subscribing.PULL_METHOD));
    template.add(set("notify-events", interest.events().stream().map(Keywords::of).toList()));
    template.addAll(languageAndData(interest));
    List<Attribute<?>> description = new ArrayList<>();
    description.add(one("notify-subscription-id", subscription.id()));
    description.add(one("notify-sequence-number", subscription.lastSequence()));
    description.add(
        one("notify-subscriber-user-name", Values.name(subscription.owner().name().text())));
    Optional<Queue> queue = Optional.ofNullable(interest.queue()).flatMap(request.catalog()::queue);
    description.add(
        one("notify-printer-uri", request.addresses().queue(queue.map(Queue::name).orElse(""))));
    if (interest.job() == null) {
      template.add(one("notify-lease-duration", (int) interest.lease().toSeconds()));
      description.add(one("notify-lease-expiration-time", seconds(subscription.expires())));
      description.add(one("notify-printer-up-time", seconds(Instant.now())));
    } else {
      description.add(one("notify-job-id", interest.job()));
    }
    template.removeIf(each -> !selection.wants(each.getName(), "subscription-template"));
    description.removeIf(each -> !selection.wants(each.getName(), "subscription-description"));
    description.addAll(template);
    return Values.encode(Tag.subscriptionAttributes, description);
  }

  /** What a subscription and each of its notifications both carry. */
  static List<Attribute<?>> languageAndData(Interest interest) {
    return List.of(
        one("notify-charset", Values.tagged(Tag.charset, "utf-8")),
        one("notify-natural-language", Values.tagged(Tag.naturalLanguage, "en")),
        one("notify-user-data", HexFormat.of().parseHex(interest.userData())));
  }
}
