/**
 * Counts the formats that cannot be counted as they arrive: PDF, PCLm, JPEG, PNG and TIFF. Start at
 * {@link dev.platen.spool.analysis.stored.StoredDocuments}. Everything here blocks.
 *
 * <p>A PDF page is first scanned ({@code ContentScan}) and rendered ({@code PageRenderer}) only if
 * that leaves doubt. Images of every format are shrunk row by row ({@code Sampler}). A {@code
 * Budget} bounds time and memory beforehand, because the server does not survive running out.
 */
@NullMarked
package dev.platen.spool.analysis.stored;

import org.jspecify.annotations.NullMarked;
