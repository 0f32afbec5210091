package dev.platen.testing;

import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Connectors;
import dev.platen.spool.connector.Fate;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.connector.PrinterAwayException;
import dev.platen.spool.device.Device;
import dev.platen.spool.device.Report;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.PrintOptions;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** Printers at {@code fake://NAME} that do what a test tells them to. */
public final class FakePrinters implements Connectors {
  private final Map<String, Fake> printers = new ConcurrentHashMap<>();

  /** A parcel that a printer took, with the bytes of its file. */
  public static final class Taken {
    public final Parcel parcel;
    public final byte[] bytes;

    Taken(Parcel parcel, byte[] bytes) {
      this.parcel = parcel;
      this.bytes = bytes;
    }
  }

  public Fake named(String name) {
    return printers.computeIfAbsent(name, unused -> new Fake());
  }

  @Override
  public Connector forDevice(Device device) {
    URI address = device.uri();
    if (!"fake".equals(address.getScheme())) {
      throw new IllegalArgumentException("Only fake:// printers exist here; use one.");
    }
    return named(address.getHost());
  }

  /** Takes everything, one copy at a time and with every option, until told otherwise. */
  public static final class Fake implements Connector {
    public final List<Taken> taken = new CopyOnWriteArrayList<>();
    public final AtomicInteger connections = new AtomicInteger();
    public volatile boolean away;

    /** What it says when asked. Null makes it a printer that cannot be asked. */
    public volatile Report report;

    /**
     * Makes it give receipts. The function gets the signal to cancel, and answers with the fate.
     */
    public volatile Function<Mono<Void>, Mono<Fate>> fate;

    public volatile long bytesWhenStopped;
    public volatile boolean makesCopies;
    public volatile boolean appliesOptions = true;
    private final Queue<Mono<Outcome>> answers = new ConcurrentLinkedQueue<>();

    /** Answers the next parcel so, and does not take it. An empty answer takes it as usual. */
    public void answerNext(Mono<Outcome> answer) {
      answers.add(answer);
    }

    /**
     * Stays in mid-send with the next parcel, until the result is run or the sending is stopped.
     */
    public Runnable stallNext() {
      Sinks.One<Outcome> go = Sinks.one();
      answerNext(go.asMono());
      return go::tryEmitEmpty;
    }

    public List<Integer> jobIds() {
      return taken.stream().map(each -> each.parcel.jobId()).toList();
    }

    @Override
    public PrintOptions honoured(Analysis document, PrintOptions wanted) {
      return appliesOptions
          ? wanted.withLayout(Layout.NONE).withCollated(true)
          : PrintOptions.NONE.withCopies(wanted.copies());
    }

    @Override
    public Mono<Link> connect() {
      return Mono.fromSupplier(
          () -> {
            connections.incrementAndGet();
            if (away) {
              throw new PrinterAwayException("connection refused", new ConnectException());
            }
            return new FakeLink();
          });
    }

    @Override
    public boolean describesItself() {
      return report != null;
    }

    @Override
    public Mono<Report> inspect() {
      return report != null && away ? connect().thenReturn(report) : Mono.justOrEmpty(report);
    }

    @Override
    public Mono<Fate> follow(String receipt, Parcel parcel, Mono<Void> cancel) {
      return fate.apply(cancel);
    }

    private Outcome take(Parcel parcel) throws IOException {
      taken.add(new Taken(parcel, Files.readAllBytes(parcel.file())));
      return new Outcome.Delivered(
          makesCopies ? parcel.options() : parcel.options().withCopies(1),
          fate == null ? null : "receipt");
    }

    private final class FakeLink implements Link {
      @Override
      public Mono<Outcome> send(Parcel parcel, Mono<Void> stop) {
        Mono<Outcome> answer = answers.poll();
        return Mono.firstWithSignal(
                answer == null ? Mono.<Outcome>empty() : answer,
                stop.thenReturn(new Outcome.InDoubt("the sending was stopped", bytesWhenStopped)))
            .switchIfEmpty(
                Mono.fromCallable(() -> take(parcel)).subscribeOn(Schedulers.boundedElastic()));
      }

      @Override
      public void close() {}
    }
  }
}
