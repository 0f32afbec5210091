package dev.platen.drivers.pjl;

import dev.platen.drivers.sending.Reasons;
import dev.platen.drivers.sending.StoredDocument;
import dev.platen.drivers.wire.Piece;
import dev.platen.drivers.wire.Wire;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.device.Device;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PrintOptions;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/**
 * What goes to a socket or LPD printer: the document, with PJL spliced in if an option needs
 * applying.
 *
 * <p>A UEL resets PJL's settings and a later SET beats an earlier one. So a header in front of a
 * document that has its own would do nothing; ours go last in each header that leads to pages.
 *
 * <pre>
 * UEL  its own PJL  [our SETs]  ENTER LANGUAGE  pages  UEL  its own PJL  [our SETs]  ENTER …
 * </pre>
 *
 * @param applied the options that will take effect
 */
public record RawJob(List<Piece> pieces, PrintOptions applied) {
  /** A longer stream of jobs goes unchanged, so that memory does not grow with the document. */
  static final int MOST_SECTIONS = 20_000;

  /** See {@link Connector#honoured}. Layout is left to conversion, since PJL has no common way. */
  public static PrintOptions honoured(Device device, Analysis document, PrintOptions wanted) {
    return Pjl.honoured(device, document, wanted);
  }

  /** Works out what to send, and has {@code exchange} send it over {@code wire}. Never fails. */
  public static Mono<Outcome> send(
      Device device,
      Parcel parcel,
      Wire wire,
      Scheduler disk,
      Mono<Void> stop,
      Function<RawJob, Mono<Outcome>> exchange) {
    return StoredDocument.sending(
        parcel,
        disk,
        file -> {
          Mono<RawJob> job = Mono.fromCallable(() -> of(device, parcel, file));
          if (!Pjl.settings(device, parcel.document(), options(device, parcel)).isEmpty()) {
            // Finding the places for PJL may read the whole file, and a stop must not wait for
            // that.
            job =
                job.onErrorComplete(ClosedByInterruptException.class)
                    .subscribeOn(disk)
                    .takeUntilOther(stop.onErrorComplete());
          }
          return job.flatMap(exchange)
              .defaultIfEmpty(new Outcome.NotTaken(Reasons.STOPPED))
              .onErrorResume(
                  IOException.class, failure -> Mono.just(StoredDocument.unreadable(failure)));
        },
        wire::closed);
  }

  public long length() {
    return pieces.stream().mapToLong(Piece::length).sum();
  }

  /** Blocks, and reads the file if an option needs applying. */
  static RawJob of(Device device, Parcel parcel, FileChannel file) throws IOException {
    List<Piece> unchanged = List.of(new Piece.Region(file, 0, parcel.bytes()));
    PrintOptions options = options(device, parcel);
    Map<String, String> settings = Pjl.settings(device, parcel.document(), options);
    if (settings.isEmpty()) {
      return new RawJob(unchanged, options);
    }
    FileWindow bytes = new FileWindow(file);
    List<PjlSection> sections = PjlSection.withPages(bytes, MOST_SECTIONS + 1);
    if (sections.isEmpty() || sections.size() > MOST_SECTIONS) {
      return new RawJob(unchanged, PrintOptions.NONE);
    }
    for (Demand demand : Demand.in(parcel.document().format())) {
      if (settings.containsKey(demand.variable()) && demand.isMade(bytes, sections)) {
        options = demand.overrule().apply(options);
      }
    }
    settings = Pjl.settings(device, parcel.document(), options);
    for (PjlSection section : sections) {
      if (!settings.isEmpty() && !section.sets(settings, bytes)) {
        return new RawJob(splice(parcel, file, sections, Pjl.lines(settings)), options);
      }
    }
    return new RawJob(unchanged, options);
  }

  /** The spool makes the copies. */
  private static PrintOptions options(Device device, Parcel parcel) {
    return Pjl.honoured(device, parcel.document(), parcel.options()).withCopies(1);
  }

  private static List<Piece> splice(
      Parcel parcel, FileChannel file, List<PjlSection> sections, String settings) {
    PjlSection first = sections.get(0);
    boolean bare = first.headerEnd() == 0 && first.pagesStart() == 0;
    // Inside a PJL job a UEL resets nothing, so only a document without one may be put in one.
    boolean ownJob = bare && first.end() == parcel.bytes();
    List<Piece> pieces = new ArrayList<>();
    if (first.start() == 0) {
      pieces.add(Piece.ascii(Pjl.UEL + (ownJob ? Pjl.beginJob(parcel) : "")));
    }
    Piece ours = Piece.ascii(settings);
    long sent = 0;
    for (PjlSection section : sections) {
      pieces.add(new Piece.Region(file, sent, section.headerEnd() - sent));
      pieces.add(ours);
      if (section.pagesStart() == 0) {
        pieces.add(Piece.ascii(Pjl.enter(parcel.document().format())));
      }
      sent = section.headerEnd();
    }
    pieces.add(new Piece.Region(file, sent, parcel.bytes() - sent));
    if (sections.get(sections.size() - 1).end() == parcel.bytes()) {
      // Our settings must not outlive the document.
      pieces.add(Piece.ascii(ownJob ? Pjl.endJob() : Pjl.UEL));
    }
    return pieces.stream().filter(piece -> piece.length() > 0).toList();
  }
}
