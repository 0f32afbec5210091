/**
 * Lets clients find queues by DNS-SD (RFC 6763). Start at {@link dev.platen.discovery.Announcer}
 * for multicast DNS (RFC 6762), {@link dev.platen.discovery.Zone} for unicast DNS, and {@link
 * dev.platen.discovery.Browser} to look for other printers.
 *
 * <p>{@code Services} turns a queue into records, {@code Registrar} names them, and each link has a
 * {@code Responder}. Those know no socket and no clock: times are milliseconds that the caller
 * passes in. Nothing is sent on an interface that the node does not listen on, and whatever arrives
 * is untrusted and bounded.
 */
@NullMarked
package dev.platen.discovery;

import org.jspecify.annotations.NullMarked;
