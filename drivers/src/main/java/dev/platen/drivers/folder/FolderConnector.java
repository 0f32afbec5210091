package dev.platen.drivers.folder;

import dev.platen.drivers.sending.Limits;
import dev.platen.drivers.sending.Reasons;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.PrinterAwayException;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PrintOptions;
import java.io.IOException;
import java.nio.file.Path;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** A folder that takes each parcel as one file, byte for byte. */
public record FolderConnector(Path folder, PrinterFolders folders, Scheduler disk, Limits limits)
    implements Connector {
  @Override
  public PrintOptions honoured(Analysis document, PrintOptions wanted) {
    return PrintOptions.NONE.withCopies(wanted.copies());
  }

  @Override
  public Mono<Link> connect() {
    return Mono.fromCallable(this::open)
        .subscribeOn(disk)
        .timeout(limits.connect())
        .<Link>map(real -> new FolderLink(this))
        .onErrorMap(failure -> new PrinterAwayException(reason(failure), failure));
  }

  /** Blocks. */
  Path open() throws IOException {
    return folders.open(folder);
  }

  String reason(Throwable failure) {
    // A plain IOException is already a clause, and may hold a path whose case matters.
    String cause =
        failure.getClass() == IOException.class ? failure.getMessage() : Reasons.of(failure);
    return "the folder " + folder + " cannot be written (" + cause + ")";
  }
}
