package dev.platen.drivers;

import dev.platen.drivers.Ending.Cause;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PrintOptions;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** A printer that takes a document as the whole of a TCP connection: AppSocket, or port 9100. */
record SocketConnector(Endpoint printer, Network network, Scheduler disk) implements Connector {
  private static final String EXAMPLE = "socket://printer.example.org:9100";

  static SocketConnector at(URI address, Network network, Scheduler disk) {
    Endpoint printer = Endpoint.of(address, 9100, EXAMPLE);
    if (address.getRawPath().length() > 1 || address.getRawQuery() != null) {
      throw new IllegalArgumentException(
          address + " has more than a host and a port; write it like " + EXAMPLE + ".");
    }
    return new SocketConnector(printer, network, disk);
  }

  @Override
  public PrintOptions honoured(Analysis document, PrintOptions wanted) {
    return Pjl.needed(document, wanted);
  }

  @Override
  public Mono<Link> connect() {
    return network.connect(printer).map(wire -> new SocketLink(wire, disk));
  }

  private record SocketLink(Wire wire, Scheduler disk) implements Link {
    @Override
    public Mono<Outcome> send(Parcel parcel, Mono<Void> stop) {
      return StoredDocument.sending(parcel, disk, file -> send(parcel, file, stop), wire::closed);
    }

    @Override
    public void close() {
      wire.close();
    }

    private Mono<Outcome> send(Parcel parcel, FileChannel file, Mono<Void> stop) {
      if (RawJob.options(parcel).equals(PrintOptions.NONE)) {
        return prepare(parcel, file, stop);
      }
      // Finding the places for PJL reads the whole file, and a stop must not wait for that.
      return Mono.fromCallable(() -> prepare(parcel, file, stop))
          .subscribeOn(disk)
          .takeUntilOther(stop.onErrorComplete())
          .flatMap(sending -> sending)
          .defaultIfEmpty(new Outcome.NotTaken(Reasons.STOPPED));
    }

    /** Blocks, but sends nothing until its result is subscribed to. */
    private Mono<Outcome> prepare(Parcel parcel, FileChannel file, Mono<Void> stop) {
      try {
        RawJob job = RawJob.of(parcel, file);
        return wire.exchange(job.pieces(), Listener.DEAF, stop)
            .map(ending -> outcome(ending, job.applied()));
      } catch (IOException failure) {
        return Mono.just(StoredDocument.unreadable(failure));
      }
    }

    private static Outcome outcome(Ending ending, PrintOptions applied) {
      return switch (ending.reach()) {
        case NOTHING -> new Outcome.NotTaken(ending.reason() + " before the first byte");
        case PART -> new Outcome.InDoubt(ending.reason() + " in the middle of the document");
        case ALL ->
            ending.cause() == Cause.BROKEN
                ? new Outcome.InDoubt(ending.reason() + ", so part of the document may be lost")
                : new Outcome.Delivered(applied);
      };
    }
  }
}
