package dev.platen.drivers.sending;

import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** Opens a parcel's file. */
public final class StoredDocument {
  private static final Logger LOG = LoggerFactory.getLogger(StoredDocument.class);

  /** The file is not the document that was counted, and waiting will not mend it. */
  private static final class LostException extends IOException {
    LostException(String reason) {
      super(reason);
    }
  }

  private StoredDocument() {}

  /** Blocks. */
  public static FileChannel open(Parcel parcel) throws IOException {
    FileChannel file;
    try {
      file = FileChannel.open(parcel.file());
    } catch (NoSuchFileException missing) {
      throw new LostException("the stored document is missing");
    }
    try {
      if (file.size() != parcel.bytes()) {
        throw new LostException(
            "the stored document has %d bytes instead of %d"
                .formatted(file.size(), parcel.bytes()));
      }
      return file;
    } catch (IOException failure) {
      close(file);
      throw failure;
    }
  }

  /** The outcome of a failure to read, when nothing has been sent. */
  public static Outcome unreadable(Throwable failure) {
    return failure instanceof LostException
        ? new Outcome.Rejected(Reasons.of(failure))
        : new Outcome.NotTaken("the stored document cannot be read (" + Reasons.of(failure) + ")");
  }

  /**
   * Keeps the file open for a sending, and never fails.
   *
   * @param send is called on {@code disk}, so it may read the file
   * @param hangUp completes when no connection is using the file
   */
  public static Mono<Outcome> sending(
      Parcel parcel,
      Scheduler disk,
      Function<FileChannel, Mono<Outcome>> send,
      Supplier<Mono<Void>> hangUp) {
    return Mono.usingWhen(
            Mono.fromCallable(() -> open(parcel))
                .subscribeOn(disk)
                .doOnDiscard(FileChannel.class, StoredDocument::close),
            file -> Mono.defer(() -> send.apply(file)).onErrorResume(StoredDocument::inDoubt),
            file ->
                hangUp
                    .get()
                    .then(Mono.fromRunnable(() -> close(file)).subscribeOn(disk))
                    .doOnError(overloaded -> close(file))
                    .onErrorComplete())
        .onErrorResume(failure -> Mono.just(unreadable(failure)));
  }

  private static Mono<Outcome> inDoubt(Throwable fault) {
    LOG.error("Sending to a printer failed unexpectedly.", fault);
    return Mono.just(new Outcome.InDoubt("sending failed (" + Reasons.of(fault) + ")"));
  }

  private static void close(FileChannel file) {
    try {
      file.close();
    } catch (IOException failure) {
      LOG.debug("A document that was only read did not close.", failure);
    }
  }
}
