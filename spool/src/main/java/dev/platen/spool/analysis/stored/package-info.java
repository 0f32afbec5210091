/**
 * Counts the formats that cannot be counted as they arrive: PDF, PCLm, JPEG, PNG and TIFF. Start at
 * {@link dev.platen.spool.analysis.stored.StoredDocuments}. Everything here blocks.
 */
@NullMarked
package dev.platen.spool.analysis.stored;

import org.jspecify.annotations.NullMarked;
