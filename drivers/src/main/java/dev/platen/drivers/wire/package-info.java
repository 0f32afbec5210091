/**
 * Connections to printers, plain or encrypted. Start at {@link dev.platen.drivers.wire.Network}. An
 * exchange always ends with how much may have reached the printer, and an encrypted printer gets no
 * byte before its key is trusted. Its types are public for the connectors alone.
 */
@NullMarked
package dev.platen.drivers.wire;

import org.jspecify.annotations.NullMarked;
