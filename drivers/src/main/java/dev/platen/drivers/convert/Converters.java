package dev.platen.drivers.convert;

import dev.platen.spool.conversion.Conversion;
import dev.platen.spool.conversion.ConversionException;
import dev.platen.spool.conversion.Converter;
import dev.platen.spool.pages.DocumentFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.scheduler.Schedulers;

/** Converts documents in worker processes, which start on first use. See docs/conversion.md. */
public final class Converters implements Converter, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Converters.class);

  private static final Set<DocumentFormat> READ =
      EnumSet.of(
          DocumentFormat.PDF,
          DocumentFormat.PCLM,
          DocumentFormat.PWG_RASTER,
          DocumentFormat.URF,
          DocumentFormat.JPEG,
          DocumentFormat.PNG,
          DocumentFormat.TIFF,
          DocumentFormat.TEXT);
  private static final Set<DocumentFormat> WRITTEN =
      EnumSet.of(
          DocumentFormat.PDF,
          DocumentFormat.PWG_RASTER,
          DocumentFormat.URF,
          DocumentFormat.POSTSCRIPT,
          DocumentFormat.PCL5);

  private final @Nullable Path ghostscript;
  private final Workers workers;

  /** A thread for each conversion under way. Those that wait are entries in its queue. */
  private final ThreadPoolExecutor lanes;

  private volatile boolean closed;

  /** Looks for Ghostscript on the PATH, and starts nothing. */
  public Converters() {
    this(Limits.USUAL, Ghostscript.onPath());
  }

  Converters(Limits limits, @Nullable Path ghostscript) {
    this.ghostscript = ghostscript;
    this.workers = new Workers(limits);
    this.lanes =
        new ThreadPoolExecutor(
            Limits.AT_ONCE,
            Limits.AT_ONCE,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(),
            task -> Worker.daemon("convert", task));
    lanes.allowCoreThreadTimeOut(true);
  }

  @Override
  public boolean converts(DocumentFormat from, DocumentFormat to) {
    return WRITTEN.contains(to)
        && (READ.contains(from) || (from == DocumentFormat.POSTSCRIPT && ghostscript != null));
  }

  @Override
  public Mono<Void> convert(Conversion conversion) {
    if (!converts(conversion.from(), conversion.to())) {
      return Mono.error(
          new ConversionException(
              "this server cannot turn %s into %s"
                  .formatted(conversion.from().keyword(), conversion.to().keyword())));
    }
    // The queue has a lock, and whatever follows a conversion must not keep its lane.
    return Mono.<Void>create(sink -> enqueue(conversion, sink))
        .subscribeOn(Schedulers.boundedElastic())
        .publishOn(Schedulers.boundedElastic());
  }

  /** Fails the conversions that run or wait, and blocks until their processes have ended. */
  @Override
  public void close() {
    closed = true;
    lanes.shutdown();
    try {
      if (!lanes.awaitTermination(30, TimeUnit.SECONDS)) {
        LOG.warn("A conversion has not stopped; its process will end with the server's.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    workers.close();
  }

  private void enqueue(Conversion conversion, MonoSink<Void> sink) {
    AtomicBoolean canceled = new AtomicBoolean();
    sink.onCancel(() -> canceled.set(true));
    try {
      lanes.execute(() -> run(conversion, sink, canceled));
    } catch (RejectedExecutionException e) {
      sink.error(Worker.stopped());
    }
  }

  private void run(Conversion conversion, MonoSink<Void> sink, AtomicBoolean canceled) {
    try {
      produce(conversion, () -> closed || canceled.get());
      sink.success();
    } catch (IOException | RuntimeException e) {
      if (!canceled.get()) {
        sink.error(
            e instanceof ConversionException
                ? e
                : new ConversionException("the server could not run the conversion", e));
      }
    }
  }

  private void produce(Conversion conversion, BooleanSupplier unwanted) throws IOException {
    if (unwanted.getAsBoolean()) {
      throw Worker.stopped();
    }
    try (Scratch scratch = Scratch.beside(conversion.target())) {
      Order order = Order.of(conversion, scratch.folder(), ghostscript);
      Worker worker = workers.take();
      try {
        worker.carryOut(order, scratch, unwanted);
      } finally {
        workers.giveBack(worker);
      }
      Files.move(order.output(), conversion.target(), StandardCopyOption.ATOMIC_MOVE);
    }
    // A caller who has canceled may have tidied up already.
    if (unwanted.getAsBoolean()) {
      Files.deleteIfExists(conversion.target());
      throw Worker.stopped();
    }
  }
}
