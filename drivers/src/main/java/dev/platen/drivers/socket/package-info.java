/**
 * Prints over raw TCP. Start at {@link dev.platen.drivers.socket.SocketConnector}. A device has one
 * connection at a time, and delivered means received, not printed.
 */
@NullMarked
package dev.platen.drivers.socket;

import org.jspecify.annotations.NullMarked;
