/**
 * Runs a private PostgreSQL in a folder, for a site that has no database of its own. Start at
 * {@link dev.platen.spool.store.embedded.EmbeddedPostgres}. It listens on a Unix socket only, syncs
 * every commit, and starts again after a crash at any moment. Everything here blocks.
 */
@NullMarked
package dev.platen.spool.store.embedded;

import org.jspecify.annotations.NullMarked;
