package dev.platen.drivers.program;

import static dev.platen.testing.TestSpool.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Shell scripts that stand for a site's programs, and that work in one folder. */
public record Scripts(Path folder) {
  public static final String DOCUMENT = "%PDF-1.7\n\0 pages\n";
  public static final String JOB_NAME = "Q3 \"plan\"; $HOME & more";
  public static final Allowance AMPLE =
      new Allowance(Duration.ofMinutes(1), Duration.ofSeconds(30), 1 << 20);
  public static final Allowance HASTY =
      new Allowance(AMPLE.time(), Duration.ofMillis(100), 1 << 20);

  /** Starts a child that outlives its parent, and notes it for {@link #assertChildIsGone}. */
  public static final String CHILD = "(sleep 100 & echo $! > new; mv new child); ";

  public Program program(String script) {
    return new Program(Needs.program("sh"), List.of("-c", script), folder);
  }

  public Parcel parcel(PrintOptions options) throws IOException {
    Path file = Files.writeString(folder.resolve("stored"), DOCUMENT);
    PageRun pages = new PageRun(2, null, true, 1, false);
    Analysis counted =
        new Analysis.Counted(new PageCount(DocumentFormat.PDF, List.of(pages), true));
    return new Parcel(42, 1, "alice", JOB_NAME, file, DOCUMENT.length(), counted, options);
  }

  public Outcome send(Connector connector, PrintOptions options) throws IOException {
    return sending(connector, options, Mono.never()).join();
  }

  /** Calls in from threads that may not block, so that the guards see it if one does. */
  public CompletableFuture<Outcome> sending(
      Connector connector, PrintOptions wanted, Mono<Void> stop) throws IOException {
    Parcel parcel = parcel(connector.honoured(parcel(wanted).document(), wanted));
    return Mono.defer(connector::connect)
        .subscribeOn(Schedulers.parallel())
        .publishOn(Schedulers.parallel())
        .flatMap((Link link) -> link.send(parcel, stop).doFinally(signal -> link.close()))
        .toFuture();
  }

  public String read(String name) throws IOException {
    soon().until(() -> Files.exists(folder.resolve(name)));
    return Files.readString(folder.resolve(name));
  }

  /** One that has died and waits to be reaped has no program. */
  public void assertChildIsGone() throws IOException {
    long pid = Long.parseLong(read("child").strip());
    assertThat(ProcessHandle.of(pid).flatMap(child -> child.info().command())).isEmpty();
  }

  public static void needSessions() {
    Needs.program("setsid");
  }
}
