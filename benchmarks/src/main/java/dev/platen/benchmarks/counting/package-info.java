/**
 * Measures page counting beside a plain read of the same file. Start at {@link
 * dev.platen.benchmarks.counting.Report}. The sample documents are made from fixed seeds, and need
 * no font, driver or other program.
 */
@NullMarked
package dev.platen.benchmarks.counting;

import org.jspecify.annotations.NullMarked;
