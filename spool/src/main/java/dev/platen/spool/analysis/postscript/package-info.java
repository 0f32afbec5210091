/**
 * Counts PostScript by its structuring comments, and by reading the program without running it.
 * Start at {@link dev.platen.spool.analysis.postscript.PostScriptScanner}. What only an interpreter
 * could know is marked as an estimate.
 */
@NullMarked
package dev.platen.spool.analysis.postscript;

import org.jspecify.annotations.NullMarked;
