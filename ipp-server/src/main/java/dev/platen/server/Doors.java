package dev.platen.server;

import dev.platen.http.Handler;
import dev.platen.http.HttpPort;
import dev.platen.lpd.LpdPort;
import dev.platen.raw.RawPort;
import dev.platen.server.Ports.Listening;
import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.site.Site;
import dev.platen.tls.Certificates;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All the ports that clients come in by. */
final class Doors implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Doors.class);

  private final Settings settings;
  private final List<Ports> open = new ArrayList<>();

  Doors(Settings settings) {
    this.settings = settings;
  }

  Ports http(Handler handler, Certificates certificates) {
    return open(
        settings.get(Settings.PORT),
        address -> {
          HttpPort port = HttpPort.open(address, handler, certificates);
          return new Listening(port.port(), port::close);
        });
  }

  /**
   * Answers with its number, or 0 if there is none. Few sites need LPD, so the usual port may be
   * taken without harm.
   */
  int lpd(Site site, Spool spool, MeterRegistry meters) {
    Optional<Integer> asked = settings.find(Settings.LPD_PORT);
    if (asked.equals(Optional.of(Settings.OFF))) {
      return 0;
    }
    try {
      return open(
              asked.orElse(Settings.USUAL_LPD_PORT),
              address -> {
                LpdPort port = LpdPort.open(address, site, spool, meters);
                return new Listening(port.port(), port::close);
              })
          .port();
    } catch (SetupException taken) {
      if (asked.isPresent()) {
        throw taken;
      }
      LOG.warn(
          "LPD is off, since port {} is taken; choose another with --lpd-port.",
          Settings.USUAL_LPD_PORT);
      return 0;
    }
  }

  void raw(Site site, Spool spool, MeterRegistry meters) {
    for (RawListener listener : settings.list(Settings.RAW_PORTS)) {
      Ports ports =
          open(
              listener.port(),
              address -> {
                RawPort port =
                    RawPort.open(address, listener.queue(), listener.owner(), site, spool, meters);
                return new Listening(port.port(), port::close);
              });
      LOG.info("Port {} takes raw jobs for the queue {}.", ports.port(), listener.queue());
    }
  }

  /** All at once, so that none goes on taking jobs while another drains. */
  @Override
  public void close() {
    List<CompletableFuture<Void>> closing =
        open.stream().flatMap(ports -> ports.closing().stream()).toList();
    closing.forEach(CompletableFuture::join);
  }

  private Ports open(int port, Ports.Opener opener) {
    Ports ports = Ports.open(settings.list(Settings.LISTEN), port, opener);
    open.add(ports);
    return ports;
  }
}
