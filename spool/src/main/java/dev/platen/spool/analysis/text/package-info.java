/**
 * Lays plain text out on pages. Start at {@link dev.platen.spool.analysis.text.TextScanner}. The
 * same text gives the same count in every encoding and with every kind of line end.
 */
@NullMarked
package dev.platen.spool.analysis.text;

import org.jspecify.annotations.NullMarked;
