package dev.platen.drivers.folder;

import dev.platen.drivers.sending.Names;
import dev.platen.drivers.sending.Reasons;
import dev.platen.drivers.sending.StoredDocument;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.pages.PrintOptions;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Writes one parcel into a folder. Until the file gets its name nothing has printed, so a stop is
 * answered at once, even if the disk hangs.
 */
final class FolderLink implements Link {
  /** Leaves room for the numbers and extension within the 143 bytes of the tightest systems. */
  private static final int MOST_NAME = 100;

  private final FolderConnector connector;
  private final Sinks.One<Outcome> outcome = Sinks.one();

  /** Whoever sets this first, the writer or a stop, gives the outcome. */
  private final AtomicBoolean decided = new AtomicBoolean();

  FolderLink(FolderConnector connector) {
    this.connector = connector;
  }

  @Override
  public Mono<Outcome> send(Parcel parcel, Mono<Void> stop) {
    return Mono.using(() -> watch(stop), watch -> begin(parcel), Disposable::dispose)
        .doOnCancel(this::close);
  }

  @Override
  public void close() {
    giveUp(new Outcome.NotTaken(Reasons.STOPPED));
  }

  private Disposable watch(Mono<Void> stop) {
    return stop.timeout(connector.limits().stall())
        .subscribe(null, late -> giveUp(new Outcome.NotTaken(connector.reason(late))), this::close);
  }

  private Mono<Outcome> begin(Parcel parcel) {
    try {
      connector.disk().schedule(() -> write(parcel));
    } catch (RejectedExecutionException overloaded) {
      close();
    }
    return outcome.asMono();
  }

  private void giveUp(Outcome why) {
    if (decided.compareAndSet(false, true)) {
      outcome.tryEmitValue(why);
    }
  }

  private void write(Parcel parcel) {
    if (decided.get()) {
      return;
    }
    try (FileChannel document = StoredDocument.open(parcel)) {
      outcome.tryEmitValue(copy(parcel, document));
    } catch (IOException | RuntimeException failure) {
      giveUp(StoredDocument.unreadable(failure));
    }
  }

  private Outcome copy(Parcel parcel, FileChannel document) {
    try (Draft draft = new Draft(connector.open())) {
      draft.fill(document, parcel.bytes(), () -> !decided.get());
      if (!decided.compareAndSet(false, true)) {
        return new Outcome.NotTaken(Reasons.STOPPED);
      }
      draft.publish(stem(parcel), parcel.document().format().extension());
      return new Outcome.Delivered(PrintOptions.NONE);
    } catch (IOException | RuntimeException failure) {
      return new Outcome.NotTaken(connector.reason(failure));
    }
  }

  /** The job, the part, and the letters and digits of the job's name, in any script. */
  private static String stem(Parcel parcel) {
    String name =
        Normalizer.normalize(parcel.jobName(), Normalizer.Form.NFC)
            .replaceFirst("(?i)\\." + parcel.document().format().extension() + "$", "")
            .replaceAll("[^\\p{L}\\p{M}\\p{N}_]+", "-");
    try {
      name = Path.of(name).toString();
    } catch (InvalidPathException asciiLocale) {
      name = Names.unaccented(name).replaceAll("\\W+", "-");
    }
    return (parcel.jobId() + "-" + parcel.part() + "-" + Names.cut(name, MOST_NAME))
        .replaceAll("-+", "-")
        .replaceFirst("-$", "");
  }
}
