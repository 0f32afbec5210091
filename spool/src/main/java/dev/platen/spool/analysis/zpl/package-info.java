/**
 * Counts the labels in Zebra's ZPL. Start at {@link dev.platen.spool.analysis.zpl.ZplScanner}. A
 * format that prints nothing is not a label.
 */
@NullMarked
package dev.platen.spool.analysis.zpl;

import org.jspecify.annotations.NullMarked;
