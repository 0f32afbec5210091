/**
 * What the spool asks of a way to reach a printer. Start at {@link
 * dev.platen.spool.connector.Connector}. A connector never retries: it says what it knows, and the
 * spool decides.
 */
@NullMarked
package dev.platen.spool.connector;

import org.jspecify.annotations.NullMarked;
