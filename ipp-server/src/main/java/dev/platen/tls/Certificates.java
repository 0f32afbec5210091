package dev.platen.tls;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.scheduler.Schedulers;

/**
 * The server's certificate, kept up to date until closed. Both ways to get one block, and fail with
 * a message of one line that gives the cause and the cure.
 */
public final class Certificates implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Certificates.class);
  private static final int CHECK_SECONDS = 5;
  private static final Duration WARNING = Duration.ofDays(30);
  private static final Duration REMINDER = Duration.ofDays(1);

  private record Shown(Identity identity, SSLContext context) {}

  private final Source source;
  private final InstantSource clock;
  private final Disposable.Swap checks = Disposables.swap();
  private volatile Shown shown;
  private String complaint = "";
  private Instant nextWarning = Instant.MIN;

  Certificates(Source source, InstantSource clock) throws IOException {
    this.source = source;
    this.clock = clock;
    Identity identity = source.read(clock.instant());
    shown = new Shown(identity, identity.context());
    warnOfExpiry(clock.instant());
  }

  /**
   * A self-signed certificate, kept in {@code folder} and renewed with the same key.
   *
   * @param hosts names and addresses to cover besides localhost, the host name and its .local form;
   *     0.0.0.0 or :: stands for the addresses of every interface
   */
  public static Certificates selfMade(Path folder, List<String> hosts) throws IOException {
    return watched(new SelfMade(folder, new HostNames(hosts)));
  }

  /**
   * The site's PEM files, read again when they change.
   *
   * @param key null if the key is in the certificate's file
   */
  public static Certificates fromFiles(Path certificate, @Nullable Path key) throws IOException {
    return watched(new SiteFiles(certificate, key == null ? certificate : key));
  }

  /** When the certificate now in use runs out. */
  public Instant expiry() {
    return shown.identity().expiry();
  }

  /** The server's side of one new connection. */
  public SSLEngine newEngine() {
    SSLEngine engine = shown.context().createSSLEngine();
    engine.setUseClientMode(false);
    engine.setEnabledProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
    return engine;
  }

  @Override
  public void close() {
    checks.dispose();
  }

  /** Takes up a new certificate if there is one. Blocks. */
  synchronized void check() {
    Instant now = clock.instant();
    try {
      show(source.read(now), now);
      complaint = "";
    } catch (IOException | RuntimeException failure) {
      String message = String.valueOf(failure.getMessage());
      if (!message.equals(complaint)) {
        LOG.warn("{} The earlier certificate stays in use.", message);
      }
      complaint = message;
    }
    warnOfExpiry(now);
  }

  private static Certificates watched(Source source) throws IOException {
    Certificates certificates = new Certificates(source, InstantSource.system());
    certificates.checks.update(
        Schedulers.boundedElastic()
            .schedulePeriodically(
                certificates::check, CHECK_SECONDS, CHECK_SECONDS, TimeUnit.SECONDS));
    return certificates;
  }

  private void show(Identity next, Instant now) throws IOException {
    if (next.chain().equals(shown.identity().chain())) {
      return;
    }
    if (!next.isValidAt(now) && shown.identity().isValidAt(now)) {
      throw new IOException(
          "The new TLS certificate has expired or is not valid yet; check its dates and the clock.");
    }
    shown = new Shown(next, next.context());
    nextWarning = Instant.MIN;
    LOG.info("Now using the TLS certificate {}, valid until {}.", next, next.expiry());
  }

  private void warnOfExpiry(Instant now) {
    Instant expiry = expiry();
    if (now.isBefore(expiry.minus(WARNING)) || now.isBefore(nextWarning)) {
      return;
    }
    nextWarning = now.plus(REMINDER);
    LOG.warn(
        "The TLS certificate {} at {}; replace its files, which needs no restart.",
        now.isBefore(expiry) ? "expires" : "expired",
        expiry);
  }
}
