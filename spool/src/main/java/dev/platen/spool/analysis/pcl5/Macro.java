package dev.platen.spool.analysis.pcl5;

import org.jspecify.annotations.Nullable;

/**
 * What running a macro does to the paper. Keeping this and not the macro's bytes bounds both memory
 * and the time for each run, however large the form or logo in it.
 *
 * @param flushes whether it starts by ejecting a page that has marks
 * @param ejects how many pages it ejects besides
 * @param colorEjects how many of those it colours
 * @param marks whether it leaves marks on the page in hand
 * @param color whether those are coloured
 * @param copies the number of copies that it sets, or {@code Pages.JOB_COPIES}
 * @param foreground whether the foreground that it sets is coloured; null if it sets none
 */
record Macro(
    boolean flushes,
    int ejects,
    int colorEjects,
    boolean marks,
    boolean color,
    long copies,
    @Nullable Boolean foreground) {}
