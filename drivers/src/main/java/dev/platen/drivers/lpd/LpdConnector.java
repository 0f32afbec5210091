package dev.platen.drivers.lpd;

import dev.platen.drivers.pjl.RawJob;
import dev.platen.drivers.snmp.PrinterMib;
import dev.platen.drivers.wire.Endpoint;
import dev.platen.drivers.wire.Network;
import dev.platen.drivers.wire.Wire;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.device.Device;
import dev.platen.spool.device.Quirks;
import dev.platen.spool.device.Report;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PrintOptions;
import java.net.URI;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** A queue on a line printer daemon, or on a printer that acts as one. */
public record LpdConnector(
    Device device, Endpoint printer, String queue, Network network, Scheduler disk)
    implements Connector {
  private static final String EXAMPLE = "lpd://printer.example.org/lp";

  public static LpdConnector to(Device device, Network network, Scheduler disk) {
    URI address = device.uri();
    Endpoint printer = Endpoint.of(address, 515, EXAMPLE);
    String queue = address.getPath().replaceAll("^/|/$", "");
    if (!queue.matches("\\P{Cc}{1,255}") || address.getRawQuery() != null) {
      throw new IllegalArgumentException(
          "%s needs a queue's name after the host, and nothing more; write it like %s."
              .formatted(address, EXAMPLE));
    }
    return new LpdConnector(device, printer, queue, network, disk);
  }

  @Override
  public PrintOptions honoured(Analysis document, PrintOptions wanted) {
    return RawJob.honoured(device, document, wanted);
  }

  @Override
  public Mono<Link> connect() {
    Quirks quirks = device.quirks();
    Mono<Wire> connect =
        quirks.lpd().reservedPort()
            ? network.connectFromReservedPort(printer)
            : network.connect(printer);
    // Each queue of a print server or a multi-port box is a device of its own.
    return network
        .alone(printer + "/" + queue, quirks.pause(), connect)
        .map(wire -> new LpdLink(this, wire));
  }

  @Override
  public Mono<Report> inspect() {
    return PrinterMib.read(network, printer.host(), device.quirks().snmp());
  }

  private record LpdLink(LpdConnector to, Wire wire) implements Link {
    @Override
    public Mono<Outcome> send(Parcel parcel, Mono<Void> stop) {
      return RawJob.send(to.device, parcel, wire, to.disk, stop, job -> send(parcel, job, stop));
    }

    @Override
    public void close() {
      wire.close();
    }

    private Mono<Outcome> send(Parcel parcel, RawJob job, Mono<Void> stop) {
      if (job.length() == 0) {
        // A size of zero would announce data that ends only with the connection, RFC 1179 §6.3.
        return Mono.just(new Outcome.Rejected("the document is empty"));
      }
      Conversation talk =
          new Conversation(
              to.queue, ControlFile.of(parcel), job, to.device.quirks().lpd().dataFirst());
      return wire.exchange(talk.pieces(), talk, stop).map(talk::outcome);
    }
  }
}
