/**
 * Keeps accepted jobs until a printer has taken them. Front doors start at {@link
 * dev.platen.spool.pipeline.Spool}; a job's way is in {@code Pipeline}. A job is stored before it
 * is acknowledged, and nothing here blocks an event loop.
 */
@NullMarked
package dev.platen.spool.pipeline;

import org.jspecify.annotations.NullMarked;
