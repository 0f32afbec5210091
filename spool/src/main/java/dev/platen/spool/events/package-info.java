/**
 * Subscriptions to what happens to jobs and queues, which clients poll (RFC 3995, RFC 3996). Start
 * at {@link dev.platen.spool.events.Subscriptions}. They survive a restart; an event at the moment
 * of a crash may be lost.
 */
@NullMarked
package dev.platen.spool.events;

import org.jspecify.annotations.NullMarked;
