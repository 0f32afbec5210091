/**
 * What the scanners of all languages share. Start at {@link
 * dev.platen.spool.analysis.scan.Scanner}. Nothing here blocks, keeps a borrowed buffer or
 * allocates for a byte or a row.
 */
@NullMarked
package dev.platen.spool.analysis.scan;

import org.jspecify.annotations.NullMarked;
