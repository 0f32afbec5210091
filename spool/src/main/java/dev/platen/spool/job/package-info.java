/**
 * A job's record and the steps that change it. Start at {@link dev.platen.spool.job.Job} and {@link
 * dev.platen.spool.job.Stage}. Each step names the stage it starts from, so one that is repeated or
 * comes too late does nothing.
 */
@NullMarked
package dev.platen.spool.job;

import org.jspecify.annotations.NullMarked;
