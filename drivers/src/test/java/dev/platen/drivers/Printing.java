package dev.platen.drivers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PrintOptions;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Makes parcels and sends them as the spool does. */
final class Printing {
  static final Duration PATIENCE = Duration.ofSeconds(60);
  static final Duration SHORT = Duration.ofMillis(200);
  static final Limits IMPATIENT = new Limits(PATIENCE, SHORT, SHORT, SHORT);
  static final String PDF = "%PDF-1.7\n\u00e2\u00e3\0 pages\n%%EOF\n";

  /** More than the kernel's buffers hold. */
  static final long LARGE = 48 << 20;

  private Printing() {}

  static Analysis counted(DocumentFormat format, boolean color, boolean duplex) {
    return new Analysis.Counted(
        new PageCount(format, List.of(new PageRun(2, null, color, 1, duplex)), true));
  }

  static Parcel parcel(Path folder, String content, DocumentFormat format, PrintOptions options)
      throws IOException {
    Path file = Files.writeString(Files.createTempFile(folder, "job", ""), content, ISO_8859_1);
    return new Parcel(
        42, 1, "alice", "Report", file, content.length(), counted(format, true, false), options);
  }

  static Parcel pdf(Path folder, PrintOptions options) throws IOException {
    return parcel(folder, PDF, DocumentFormat.PDF, options);
  }

  static Parcel large(Path folder) throws IOException {
    return padded(pdf(folder, PrintOptions.NONE), LARGE);
  }

  /** The padding is a hole in the file, and takes no room. */
  static Parcel padded(Parcel small, long bytes) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(small.file().toFile(), "rw")) {
      file.setLength(bytes);
    }
    return new Parcel(
        42, 1, "alice", "Large", small.file(), bytes, small.document(), small.options());
  }

  static Parcel named(Parcel parcel, String user, String name) {
    return new Parcel(
        42, 1, user, name, parcel.file(), parcel.bytes(), parcel.document(), parcel.options());
  }

  static Outcome send(Connector connector, Parcel parcel) {
    return send(connector, parcel, Mono.never());
  }

  static Outcome send(Connector connector, Parcel parcel, Mono<Void> stop) {
    return sending(connector, parcel, stop).block(PATIENCE);
  }

  /** Calls in from threads that may not block, so that the guards see it if one does. */
  static Mono<Outcome> sending(Connector connector, Parcel parcel, Mono<Void> stop) {
    return Mono.usingWhen(
            Mono.defer(connector::connect),
            link -> Mono.defer(() -> link.send(parcel, stop)).subscribeOn(Schedulers.parallel()),
            (Link link) -> Mono.fromRunnable(link::close))
        .subscribeOn(Schedulers.parallel());
  }
}
