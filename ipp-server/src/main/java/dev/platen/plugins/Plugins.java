package dev.platen.plugins;

import static java.util.Objects.requireNonNull;

import dev.platen.drivers.program.PrinterCommand;
import dev.platen.drivers.program.Programs;
import dev.platen.drivers.provider.Provider;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Connectors;
import dev.platen.spool.device.Device;
import dev.platen.spool.site.Site;
import dev.platen.spool.site.SitePlan;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The connectors for {@code command://} and {@code provider://} addresses, and their upkeep. */
public final class Plugins implements Connectors, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Plugins.class);
  private static final Duration BETWEEN_CHECKS = Duration.ofMillis(500);
  private static final Duration FOR_THE_DATABASE = Duration.ofMinutes(5);

  private final @Nullable Path configFile;
  private final ConfigFiles files = new ConfigFiles();
  private final Programs programs = new Programs(System.getenv());
  private final Roster roster = new Roster(programs);
  private final AtomicBoolean listsChanged = new AtomicBoolean(true);
  private volatile PluginConfig config = PluginConfig.NONE;
  private volatile @Nullable Thread keeper;
  private volatile boolean closed;
  private @Nullable String lastFailure;

  private Plugins(@Nullable Path configFile) {
    this.configFile = configFile;
  }

  /**
   * Blocks, and starts nothing.
   *
   * @throws InvalidPluginsException with a line for each mistake
   */
  public static Plugins read(@Nullable Path configFile) {
    Plugins plugins = new Plugins(configFile);
    plugins.readConfig();
    return plugins;
  }

  public static boolean handles(URI address) {
    return Addresses.isCommand(address) || Addresses.isProvider(address);
  }

  /** Begins to list printers and to watch the config file, and returns at once. Call it once. */
  public void start(Site site) {
    Thread thread = new Thread(() -> keep(site), "platen-plugins");
    thread.setDaemon(true);
    keeper = thread;
    thread.start();
  }

  @Override
  public Connector forDevice(Device device) {
    URI address = device.uri();
    String id = Addresses.id(address);
    if (Addresses.isCommand(address) && id.isEmpty() && address.getQuery() == null) {
      PluginConfig now = config;
      PrinterCommand command = named(now.commands(), address, "command", "printer-commands");
      return command.connector(programs, now.limits().job());
    }
    if (Addresses.isProvider(address) && !id.isEmpty()) {
      Provider provider = named(roster.providers(), address, "provider", "plugins.print");
      return provider.connector(id, device.capabilities());
    }
    throw new IllegalArgumentException(
        "The address must be command://NAME, with nothing after it, or provider://NAME/ID.");
  }

  /** Blocks until no program is left. Close the spool first, so that its jobs can finish. */
  @Override
  public void close() {
    closed = true;
    Thread thread = keeper;
    try {
      if (thread != null) {
        thread.interrupt();
        thread.join(Duration.ofSeconds(5).toMillis());
      }
    } catch (InterruptedException hurried) {
      Thread.currentThread().interrupt();
    } finally {
      programs.close();
    }
  }

  private void keep(Site site) {
    askAll();
    try {
      while (!closed) {
        if (files.changed()) {
          readAgain();
        }
        if (listsChanged.getAndSet(false)) {
          enrol(site);
        }
        Thread.sleep(BETWEEN_CHECKS.toMillis());
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    } finally {
      roster.stopAsking();
    }
  }

  private void readConfig() {
    if (configFile != null) {
      config = PluginConfig.read(configFile, files);
      roster.take(config.providers());
    }
  }

  private void readAgain() {
    try {
      readConfig();
    } catch (InvalidPluginsException broken) {
      broken.lines().forEach(LOG::warn);
      LOG.warn("The providers and printer commands stay as they were.");
      return;
    }
    LOG.info("{} has changed; its providers and printer commands were read again", configFile);
    listsChanged.set(true);
    askAll();
  }

  private void askAll() {
    roster.askAll(config.limits(), () -> listsChanged.set(true));
  }

  private void enrol(Site site) {
    try {
      SitePlan plan =
          Enrolment.plan(
              requireNonNull(site.catalog().block(FOR_THE_DATABASE)), roster.providers());
      if (!plan.queues().isEmpty()) {
        site.apply(plan).block(FOR_THE_DATABASE);
        plan.queues()
            .forEach(
                queue ->
                    LOG.info(
                        queue.settings().listing().advertised()
                            ? "queue {} is advertised, since a provider lists its printer"
                            : "queue {} is not advertised while no provider lists its printer",
                        queue.name()));
      }
      lastFailure = null;
    } catch (RuntimeException failure) {
      if (!closed && !failure.toString().equals(lastFailure)) {
        LOG.warn("The providers' printers wait to be recorded: {}", failure.getMessage());
      }
      lastFailure = failure.toString();
      listsChanged.set(true);
    }
  }

  private static <T> T named(Map<String, T> all, URI address, String kind, String block) {
    T found = all.get(Addresses.owner(address));
    if (found == null) {
      throw new IllegalArgumentException(
          "This node has no %s \"%s\"; add it under %s in the node's config file%s."
              .formatted(
                  kind,
                  Addresses.owner(address),
                  block,
                  all.isEmpty() ? "" : ", or use one of " + new TreeSet<>(all.keySet())));
    }
    return found;
  }
}
