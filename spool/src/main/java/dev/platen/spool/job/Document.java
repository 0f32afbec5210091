package dev.platen.spool.job;

import dev.platen.spool.pages.Analysis;
import org.jspecify.annotations.Nullable;

/**
 * A stored document.
 *
 * @param key its name in the document store
 * @param analysis null until it is counted
 */
public record Document(String key, long bytes, @Nullable Analysis analysis) {
  public Document with(Analysis analysis) {
    return new Document(key, bytes, analysis);
  }
}
