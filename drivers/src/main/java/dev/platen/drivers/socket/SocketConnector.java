package dev.platen.drivers.socket;

import dev.platen.drivers.pjl.RawJob;
import dev.platen.drivers.snmp.PrinterMib;
import dev.platen.drivers.wire.Ending;
import dev.platen.drivers.wire.Ending.Cause;
import dev.platen.drivers.wire.Endpoint;
import dev.platen.drivers.wire.Listener;
import dev.platen.drivers.wire.Network;
import dev.platen.drivers.wire.Wire;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.device.Device;
import dev.platen.spool.device.Report;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PrintOptions;
import java.net.URI;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** A printer that takes a document as the whole of a TCP connection: AppSocket, or port 9100. */
public record SocketConnector(Device device, Endpoint printer, Network network, Scheduler disk)
    implements Connector {
  private static final String EXAMPLE = "socket://printer.example.org:9100";

  public static SocketConnector to(Device device, Network network, Scheduler disk) {
    URI address = device.uri();
    Endpoint printer = Endpoint.of(address, 9100, EXAMPLE);
    if (address.getRawPath().length() > 1 || address.getRawQuery() != null) {
      throw new IllegalArgumentException(
          address + " has more than a host and a port; write it like " + EXAMPLE + ".");
    }
    return new SocketConnector(device, printer, network, disk);
  }

  @Override
  public PrintOptions honoured(Analysis document, PrintOptions wanted) {
    return RawJob.honoured(device, document, wanted);
  }

  @Override
  public Mono<Link> connect() {
    return network
        .alone(printer.toString(), device.quirks().pause(), network.connect(printer))
        .map(wire -> new SocketLink(device, wire, disk));
  }

  @Override
  public Mono<Report> inspect() {
    return PrinterMib.read(network, printer.host(), device.quirks().snmp());
  }

  private record SocketLink(Device device, Wire wire, Scheduler disk) implements Link {
    @Override
    public Mono<Outcome> send(Parcel parcel, Mono<Void> stop) {
      return RawJob.send(
          device,
          parcel,
          wire,
          disk,
          stop,
          job ->
              wire.exchange(job.pieces(), Listener.DEAF, stop)
                  .map(ending -> outcome(ending, job.applied())));
    }

    @Override
    public void close() {
      wire.close();
    }

    private static Outcome outcome(Ending ending, PrintOptions applied) {
      return switch (ending.reach()) {
        case NOTHING -> new Outcome.NotTaken(ending.reason() + " before the first byte");
        case PART ->
            new Outcome.InDoubt(ending.reason() + " in the middle of the document", ending.bytes());
        case ALL ->
            ending.cause() == Cause.BROKEN
                ? new Outcome.InDoubt(ending.reason() + ", so part of the document may be lost")
                : new Outcome.Delivered(applied);
      };
    }
  }
}
