/**
 * Decides which printer gets which job, and when. Start at {@link
 * dev.platen.spool.routing.Dispatcher}. It keeps no job in memory but those being sent.
 */
@NullMarked
package dev.platen.spool.routing;

import org.jspecify.annotations.NullMarked;
