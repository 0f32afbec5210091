/**
 * Finds a document's format and counts its pages. Start at {@link
 * dev.platen.spool.analysis.Analyzer}, the only class here or below that the rest of Platen needs.
 * Stream formats are counted as they arrive, in bounded memory, with the same answer wherever the
 * chunks are cut. Bad data gives a reason, never an exception.
 */
@NullMarked
package dev.platen.spool.analysis;

import org.jspecify.annotations.NullMarked;
