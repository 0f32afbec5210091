package dev.platen.ipp;

import static dev.platen.ipp.wire.Values.capped;
import static dev.platen.ipp.wire.Values.enumeration;
import static dev.platen.ipp.wire.Values.one;
import static dev.platen.ipp.wire.Values.seconds;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.IppException;
import dev.platen.ipp.wire.Reply;
import dev.platen.ipp.wire.Values;
import dev.platen.spool.events.Notification;
import dev.platen.spool.events.Subscription;
import dev.platen.spool.events.Subscriptions;
import dev.platen.spool.job.JobState;
import dev.platen.spool.pipeline.QueueStatus;
import dev.platen.spool.site.Queue;
import dev.platen.spool.store.Keywords;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Get-Notifications, RFC 3996 §5. It declines to wait, as §5.2 allows, and says when to ask again.
 */
record GetNotifications(Subscriptions subscriptions, SubscriptionUpkeep upkeep)
    implements IppOperation {
  private static final int ASK_AGAIN_SECONDS = 5;
  private static final int MOST_IDS = 100;

  @Override
  public Mono<Reply> answer(IppRequest request) {
    request.queueOrAll();
    List<Integer> ids = request.operation().integers("notify-subscription-ids");
    if (ids.isEmpty() || ids.size() > MOST_IDS) {
      throw IppException.badRequest(
          "The request needs 1 to " + MOST_IDS + " notify-subscription-ids.");
    }
    List<Integer> from = request.operation().integers("notify-sequence-numbers");
    return Flux.fromIterable(ids)
        .concatMap(id -> upkeep.own(id, request.actor()))
        .collectList()
        .map(
            found ->
                head(found)
                    .groups(
                        Flux.range(0, found.size())
                            .concatMap(
                                i ->
                                    events(
                                        request,
                                        found.get(i),
                                        i < from.size() ? from.get(i) : 1))));
  }

  private static Reply head(List<Subscription> found) {
    Reply reply = Reply.ok().operationAttribute(one("printer-up-time", seconds(Instant.now())));
    return found.stream().allMatch(Subscription::complete)
        ? reply.qualified(Status.successfulOkEventsComplete)
        : reply.operationAttribute(one("notify-get-interval", ASK_AGAIN_SECONDS));
  }

  private Flux<byte[]> events(IppRequest request, Subscription subscription, int from) {
    return subscriptions
        .notifications(subscription, from)
        .flatMapIterable(all -> all)
        .map(event -> encode(request, subscription, event));
  }

  private static byte[] encode(IppRequest request, Subscription subscription, Notification event) {
    String queue = request.catalog().queue(event.queue()).map(Queue::name).orElse("");
    List<Attribute<?>> all = new ArrayList<>();
    all.add(one("notify-subscription-id", subscription.id()));
    all.add(one("notify-sequence-number", event.sequence()));
    all.add(
        one(
            "notify-subscribed-event",
            Keywords.of(event.event().asSubscribed(subscription.interest().events()))));
    all.add(one("notify-printer-uri", request.addresses().queue(queue)));
    all.addAll(SubscriptionUpkeep.languageAndData(subscription.interest()));
    all.add(one("printer-name", Values.name(queue)));
    all.add(one("printer-up-time", seconds(event.time())));
    all.add(one("printer-current-time", Values.dateTime(event.time())));
    String subject = event.job() == null ? "Queue " + queue : "Job " + event.job();
    all.add(one("notify-text", Values.text(subject + " is " + event.state() + ".")));
    if (event.job() == null) {
      all.add(
          one(
              "printer-state",
              enumeration(Keywords.parse(QueueStatus.State.class, event.state()))));
      all.add(one("printer-state-reasons", event.reason()));
      all.add(one("printer-is-accepting-jobs", true));
    } else {
      all.add(one("notify-job-id", event.job()));
      all.add(one("job-id", event.job()));
      all.add(
          one(
              "job-state",
              enumeration(JobAttributes.stateCode(Keywords.parse(JobState.class, event.state())))));
      all.add(one("job-state-reasons", event.reason()));
      all.add(one("job-impressions-completed", capped(event.sides())));
    }
    return Values.encode(Tag.eventNotificationAttributes, all);
  }
}
