package dev.platen.spool.pipeline;

import dev.platen.spool.analysis.Analyzer;
import dev.platen.spool.document.DocumentStore;
import dev.platen.spool.job.Document;
import dev.platen.spool.job.DocumentTable;
import dev.platen.spool.job.Job;
import dev.platen.spool.job.JobWrites;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.store.Database;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** Analyses the documents that could not be counted as they arrived. */
final class Counting {
  private static final Logger LOG = LoggerFactory.getLogger(Counting.class);

  /** A document that brings the server down must not do so at every start. */
  private static final int MOST_RECOUNTS = 3;

  private final Database database;
  private final DocumentStore store;
  private final Scheduler counters;
  private final Instant started = Instant.now();

  Counting(Database database, DocumentStore store, Scheduler counters) {
    this.database = database;
    this.store = store;
    this.counters = counters;
  }

  /** The job's documents in order, each with its analysis. */
  Mono<List<Document>> analyse(Job job) {
    return new DocumentTable(database)
        .of(job.id())
        .flatMap(
            documents ->
                mayTry(job)
                    .flatMap(
                        tryAgain ->
                            Flux.fromIterable(documents)
                                .concatMap(document -> analyse(job, document, tryAgain))
                                .collectList()));
  }

  private Mono<Boolean> mayTry(Job job) {
    return job.times().changed().isAfter(started)
        ? Mono.just(true)
        : database
            .write(sql -> new JobWrites(sql).recount(job))
            .map(tries -> tries <= MOST_RECOUNTS);
  }

  private Mono<Document> analyse(Job job, Document document, boolean mayTry) {
    if (document.analysis() != null) {
      return Mono.just(document);
    }
    if (!mayTry) {
      return Mono.just(
          document.with(
              uncountable(
                  "The server stopped each time it counted this document; save it in another format.")));
    }
    return Mono.fromCallable(() -> document.with(read(job, document))).subscribeOn(counters);
  }

  private Analysis read(Job job, Document document) {
    try {
      return Analyzer.analyze(store.file(document.key()));
    } catch (IOException | RuntimeException | LinkageError | StackOverflowError failure) {
      LOG.error("job {} could not be counted", job.id(), failure);
      return uncountable(
          "The server could not read the document; print it again, or tell an administrator.");
    }
  }

  private static Analysis uncountable(String reason) {
    return new Analysis.Uncountable(DocumentFormat.UNKNOWN, reason);
  }
}
