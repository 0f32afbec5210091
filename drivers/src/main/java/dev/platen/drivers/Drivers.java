package dev.platen.drivers;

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
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** The connectors for {@code socket://}, {@code ipp://} and {@code file://} addresses. */
public final class Drivers implements Connectors, AutoCloseable {
  private static final int MOST_THREADS = 64;
  private static final int MOST_WAITING_TASKS = 10_000;
  private static final String KINDS = "use socket://HOST, ipp://HOST/PATH or file:///FOLDER.";

  // Apart, so that a hung mount or a dead name server holds up no other kind of printer. Never
  // disposed, which would drop tasks that owe an outcome; idle threads end by themselves.
  private static final Scheduler LOOKUPS = threads("printer-lookup");
  private static final Scheduler SPOOL_DISK = threads("printer-read");
  private static final Scheduler FOLDER_DISKS = threads("printer-folder");

  private final Limits limits;
  private final Network network;
  private final PrinterFolders folders;
  private final Map<URI, IppDialect> dialects = new ConcurrentHashMap<>();

  /**
   * @param allowedFolders where {@code file://} printers may write. They are never created here,
   *     since an absent one may be a disk that is not mounted.
   */
  public Drivers(List<Path> allowedFolders, Pins pins, List<X509Certificate> siteAuthorities) {
    this(allowedFolders);
  }

  /** For tests. */
  public Drivers(List<Path> allowedFolders) {
    this(allowedFolders, Limits.STANDARD);
  }

  Drivers(List<Path> allowedFolders, Limits limits) {
    this.limits = limits;
    this.network = new Network(LOOKUPS, limits);
    this.folders = new PrinterFolders(allowedFolders);
  }

  @Override
  public Connector forDevice(Device device) {
    URI address = device.uri();
    String scheme = Objects.requireNonNullElse(address.getScheme(), "").toLowerCase(Locale.ROOT);
    return switch (scheme) {
      case "socket" -> SocketConnector.at(address, network, SPOOL_DISK);
      case "ipp" -> IppConnector.at(address, network, SPOOL_DISK, dialects);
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

  private static Scheduler threads(String name) {
    return Schedulers.newBoundedElastic(MOST_THREADS, MOST_WAITING_TASKS, name, 60, true);
  }
}
