/**
 * Runs the outside programs that a node's config file names, and prints through them. Start at
 * {@link dev.platen.drivers.program.Programs}. No shell is involved, threads and memory are
 * bounded, and a run ends together with every process that it started.
 */
@NullMarked
package dev.platen.drivers.program;

import org.jspecify.annotations.NullMarked;
