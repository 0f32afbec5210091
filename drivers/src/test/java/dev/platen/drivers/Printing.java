package dev.platen.drivers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.platen.drivers.sending.Limits;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Fate;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Device;
import dev.platen.spool.device.Quirks;
import dev.platen.spool.device.Report;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.store.Tokens;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Makes parcels and sends them as the spool does. */
public final class Printing {
  public static final Duration PATIENCE = Duration.ofSeconds(60);
  public static final Duration SHORT = Duration.ofMillis(200);
  public static final String PDF = "%PDF-1.7\n\u00e2\u00e3\0 pages\n%%EOF\n";

  /** More than the kernel's buffers hold. */
  public static final long LARGE = 48 << 20;

  private Printing() {}

  /** They wait for a connection, and hardly at all for anything else. */
  public static Drivers impatientDrivers() {
    return drivers(new Limits(PATIENCE, SHORT, SHORT, SHORT, SHORT));
  }

  public static Drivers drivers(Limits limits) {
    return new Drivers(List.of(), limits);
  }

  /** A printer with quirks as they are stored, such as {@code pjl=false}. */
  public static Device device(URI uri, Capabilities capabilities, String... quirks) {
    return new Device("hall", uri, Quirks.of(tokens(quirks)), capabilities);
  }

  public static Device device(URI uri, String... quirks) {
    return device(uri, Capabilities.UNKNOWN, quirks);
  }

  /** Capabilities as they are stored, such as {@code color=false}. */
  public static Capabilities can(String... capabilities) {
    return Capabilities.of(tokens(capabilities));
  }

  public static Report inspect(Connector connector) {
    return Mono.defer(connector::inspect).subscribeOn(Schedulers.parallel()).block(PATIENCE);
  }

  public static Fate follow(Connector connector, String receipt, Parcel parcel, Mono<Void> cancel) {
    return Mono.defer(() -> connector.follow(receipt, parcel, cancel))
        .subscribeOn(Schedulers.parallel())
        .block(PATIENCE);
  }

  private static Tokens tokens(String... pairs) {
    Tokens tokens = new Tokens();
    for (String pair : pairs) {
      tokens.add(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return tokens;
  }

  public static Analysis counted(DocumentFormat format, boolean color, boolean duplex) {
    return new Analysis.Counted(
        new PageCount(format, List.of(new PageRun(2, null, color, 1, duplex)), true));
  }

  public static Parcel parcel(
      Path folder, String content, DocumentFormat format, PrintOptions options) throws IOException {
    Path file = Files.writeString(Files.createTempFile(folder, "job", ""), content, ISO_8859_1);
    return new Parcel(
        42, 1, "alice", "Report", file, content.length(), counted(format, true, false), options);
  }

  public static Parcel pdf(Path folder, PrintOptions options) throws IOException {
    return parcel(folder, PDF, DocumentFormat.PDF, options);
  }

  public static Parcel large(Path folder) throws IOException {
    return padded(pdf(folder, PrintOptions.NONE), LARGE);
  }

  /** The padding is a hole in the file, and takes no room. */
  public static Parcel padded(Parcel small, long bytes) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(small.file().toFile(), "rw")) {
      file.setLength(bytes);
    }
    return new Parcel(
        42, 1, "alice", "Large", small.file(), bytes, small.document(), small.options());
  }

  public static Parcel named(Parcel parcel, String user, String name) {
    return new Parcel(
        42, 1, user, name, parcel.file(), parcel.bytes(), parcel.document(), parcel.options());
  }

  public static Outcome send(Connector connector, Parcel parcel) {
    return send(connector, parcel, Mono.never());
  }

  public static Outcome send(Connector connector, Parcel parcel, Mono<Void> stop) {
    return sending(connector, parcel, stop).block(PATIENCE);
  }

  /** Calls in from threads that may not block, so that the guards see it if one does. */
  public static Mono<Outcome> sending(Connector connector, Parcel parcel, Mono<Void> stop) {
    return Mono.usingWhen(
            Mono.defer(connector::connect),
            link -> Mono.defer(() -> link.send(parcel, stop)).subscribeOn(Schedulers.parallel()),
            (Link link) -> Mono.fromRunnable(link::close))
        .subscribeOn(Schedulers.parallel());
  }
}
