package dev.platen.drivers;

import dev.platen.drivers.folder.FolderConnector;
import dev.platen.drivers.folder.PrinterFolders;
import dev.platen.drivers.ipp.IppPrinters;
import dev.platen.drivers.lpd.LpdConnector;
import dev.platen.drivers.sending.Limits;
import dev.platen.drivers.socket.SocketConnector;
import dev.platen.drivers.wire.Network;
import dev.platen.drivers.wire.Trust;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Connectors;
import dev.platen.spool.connector.Pins;
import dev.platen.spool.device.Device;
import java.net.URI;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** The connectors for network printers and folders, picked by the kind of address. */
public final class Drivers implements Connectors, AutoCloseable {
  private static final int MOST_THREADS = 64;
  private static final int MOST_WAITING_TASKS = 10_000;
  private static final String KINDS =
      "use socket://HOST, ipp://HOST/PATH, ipps://HOST/PATH, lpd://HOST/QUEUE or file:///FOLDER.";

  // Apart, so that a hung mount or a dead name server holds up no other kind of printer. Never
  // disposed, which would drop tasks that owe an outcome; idle threads end by themselves.
  private static final Scheduler LOOKUPS = threads("printer-lookup");
  private static final Scheduler SPOOL_DISK = threads("printer-read");
  private static final Scheduler FOLDER_DISKS = threads("printer-folder");

  private final Limits limits;
  private final Network network;
  private final PrinterFolders folders;
  private final IppPrinters ipp;

  /**
   * @param allowedFolders where {@code file://} printers may write. They are never created here,
   *     since an absent one may be a disk that is not mounted.
   * @param siteAuthorities whose certificates are trusted for an encrypted printer's host name,
   *     whatever its pin; may be empty
   */
  public Drivers(List<Path> allowedFolders, Pins pins, List<X509Certificate> siteAuthorities) {
    this(allowedFolders, new Trust(pins, siteAuthorities), Limits.STANDARD);
  }

  /** For tests: pins last only as long as this object, and no authority is trusted. */
  public Drivers(List<Path> allowedFolders) {
    this(allowedFolders, Limits.STANDARD);
  }

  Drivers(List<Path> allowedFolders, Limits limits) {
    this(allowedFolders, new Trust(pinsInMemory(), List.of()), limits);
  }

  private Drivers(List<Path> allowedFolders, Trust trust, Limits limits) {
    this.limits = limits;
    this.network = new Network(LOOKUPS, SPOOL_DISK, limits);
    this.folders = new PrinterFolders(allowedFolders);
    this.ipp = new IppPrinters(network, trust, SPOOL_DISK);
  }

  @Override
  public Connector forDevice(Device device) {
    URI address = device.uri();
    String scheme = Objects.requireNonNullElse(address.getScheme(), "").toLowerCase(Locale.ROOT);
    return switch (scheme) {
      case "socket" -> SocketConnector.to(device, network, SPOOL_DISK);
      case "lpd" -> LpdConnector.to(device, network, SPOOL_DISK);
      case "ipp", "ipps" -> ipp.connectorTo(device);
      case "file" -> new FolderConnector(folders.named(address), folders, FOLDER_DISKS, limits);
      case "" -> throw new IllegalArgumentException("The printer's address has no kind; " + KINDS);
      default ->
          throw new IllegalArgumentException(
              "Printers at " + scheme + ":// addresses are not supported; " + KINDS);
    };
  }

  /** Breaks off the connections that are still open, without waiting. */
  @Override
  public void close() {
    network.close();
  }

  private static Pins pinsInMemory() {
    Map<URI, String> pinned = new ConcurrentHashMap<>();
    return (device, seen) -> Mono.just(pinned.computeIfAbsent(device.uri(), first -> seen));
  }

  private static Scheduler threads(String name) {
    return Schedulers.newBoundedElastic(MOST_THREADS, MOST_WAITING_TASKS, name, 60, true);
  }
}
