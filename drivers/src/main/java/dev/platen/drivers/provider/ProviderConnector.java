package dev.platen.drivers.provider;

import dev.platen.drivers.program.Sending;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Fate;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Health;
import dev.platen.spool.device.Report;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import java.util.List;
import java.util.Optional;
import reactor.core.publisher.Mono;

/** The way to one of a provider's printers. */
record ProviderConnector(Provider provider, String id, Capabilities known) implements Connector {
  @Override
  public PrintOptions honoured(Analysis document, PrintOptions wanted) {
    Optional<Dest> dest = provider.lastSeen(id);
    Capabilities can = known.orElse(dest.map(Dest::report).orElse(Report.NOTHING).capabilities());
    Sides sides = wanted.sides();
    PageSize media = wanted.media();
    PrintOptions.Quality quality = wanted.quality();
    List<Integer> edges = dest.map(Dest::sides).orElse(List.of());
    List<Integer> qualities = dest.map(Dest::qualities).orElse(List.of());
    return PrintOptions.NONE
        .withCopies(wanted.copies())
        .withGrayscale(wanted.grayscale())
        .withSides(sides != null && prints(JobRequest.code(sides), can, edges) ? sides : null)
        .withMedia(
            media != null && (can.media().isEmpty() || can.media().contains(media)) ? media : null)
        .withQuality(
            quality != null && qualities.contains(JobRequest.code(quality)) ? quality : null);
  }

  @Override
  public Mono<Link> connect() {
    return provider.reach(id).map(this::link);
  }

  @Override
  public boolean describesItself() {
    return true;
  }

  @Override
  public Mono<Report> inspect() {
    return provider.reach(id).map(Dest::report);
  }

  @Override
  public Mono<Fate> follow(String receipt, Parcel parcel, Mono<Void> cancel) {
    return Mono.defer(
        () ->
            provider
                .latestJob(id)
                .filter(job -> job.receipt().equals(receipt))
                .map(job -> job.follow(cancel))
                .orElseGet(() -> Mono.just(new Fate.Unconfirmed("its provider cannot be asked"))));
  }

  /** Two-sided that was set by hand, where the provider lists none, goes for either edge. */
  private static boolean prints(int side, Capabilities can, List<Integer> listed) {
    return side == 0
        || (Boolean.TRUE.equals(can.duplex())
            && (listed.contains(side) || listed.stream().allMatch(each -> each == 0)));
  }

  private Link link(Dest dest) {
    Health health = dest.report().health();
    if (health.stopped()) {
      String why = health.message().isEmpty() ? "" : ": " + health.message();
      throw Provider.away("its provider says that it has stopped" + why);
    }
    return new Link() {
      @Override
      public Mono<Outcome> send(Parcel parcel, Mono<Void> stop) {
        return Sending.unlessStopped(
            stop, () -> provider.begin(id, new JobRequest(dest, parcel)).send(stop));
      }

      @Override
      public void close() {}
    };
  }
}
