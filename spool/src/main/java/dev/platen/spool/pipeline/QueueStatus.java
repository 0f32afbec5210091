package dev.platen.spool.pipeline;

import org.jspecify.annotations.Nullable;

/**
 * How a queue stands.
 *
 * @param openJobs all that have not ended, held ones too
 * @param printing whether any job is being counted, waits for a printer or is being sent
 * @param obstacle why waiting jobs cannot print, if none of the printers takes them
 */
public record QueueStatus(long openJobs, boolean printing, @Nullable String obstacle) {}
