/**
 * Print providers: outside programs that list printers, and start and cancel jobs, in the JSON of
 * Presto 3's print provider interface. Start at {@link dev.platen.drivers.provider.Provider}. What
 * they write is untrusted, and a job counts as not taken only if no program ran for it.
 */
@NullMarked
package dev.platen.drivers.provider;

import org.jspecify.annotations.NullMarked;
