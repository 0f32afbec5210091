package dev.platen.spool.job;

import dev.platen.spool.cost.Money;
import dev.platen.spool.cost.Tariff;
import dev.platen.spool.pages.DocumentFormat;

/**
 * What a counted job will take. It is raised only if converting shows more pages than were counted.
 *
 * @param format of the first document
 * @param pages printed sides in one copy
 * @param copies what the client asked for, times what the data asks for
 * @param sheets over all copies
 * @param exact false if a count is an estimate, or a document could not be counted
 * @param tariff the queue's prices when the job was counted
 */
public record Quote(
    DocumentFormat format,
    int pages,
    int colorPages,
    long copies,
    long sheets,
    boolean exact,
    Money cost,
    Tariff tariff) {}
