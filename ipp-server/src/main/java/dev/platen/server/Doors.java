package dev.platen.server;

import dev.platen.http.Handler;
import dev.platen.http.HttpPort;
import dev.platen.server.Ports.Listening;
import dev.platen.tls.Certificates;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** All the ports that clients come in by. */
final class Doors implements AutoCloseable {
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
