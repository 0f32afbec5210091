/**
 * Rewrites documents for printers. Start at {@link dev.platen.drivers.convert.Converters}, which
 * hands each conversion to a worker process; {@code Rewrite} is what happens there. No document is
 * parsed in the server's own process, and a conversion leaves its whole target or nothing.
 */
@NullMarked
package dev.platen.drivers.convert;

import org.jspecify.annotations.NullMarked;
