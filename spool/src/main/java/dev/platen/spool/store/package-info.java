/**
 * PostgreSQL through R2DBC. Start at {@link dev.platen.spool.store.Database}. A write is on disk
 * when it answers, and writes from many jobs share one commit.
 */
@NullMarked
package dev.platen.spool.store;

import org.jspecify.annotations.NullMarked;
