package dev.platen.spool.job;

import dev.platen.spool.cost.Usage;
import org.jspecify.annotations.Nullable;

/**
 * What printers have surely taken of a job.
 *
 * @param printer the one that has it or last had it
 * @param sent copies of documents, in collated order: with two documents, 3 means one whole set and
 *     the first document of the next
 * @param kept whether its documents stay for a while after its end
 */
public record Progress(
    @Nullable String printer, int sent, Usage used, boolean cancelRequested, boolean kept) {}
