/**
 * The {@code platen} command. Start at {@link Main}. Results go to standard output. A failure is
 * one line on standard error for each cause, with status 1, or 2 for a wrong command line.
 */
@NullMarked
package dev.platen.cli;

import org.jspecify.annotations.NullMarked;
