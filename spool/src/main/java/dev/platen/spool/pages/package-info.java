/**
 * What counting a document finds out. Start at {@link dev.platen.spool.pages.PageCount}. These are
 * plain values, shared by the counters, the tariffs and the connectors.
 */
@NullMarked
package dev.platen.spool.pages;

import org.jspecify.annotations.NullMarked;
