/**
 * Prints by the line printer daemon protocol, RFC 1179. Start at {@link
 * dev.platen.drivers.lpd.LpdConnector}. A job counts as not taken only if none of its data was
 * sent.
 */
@NullMarked
package dev.platen.drivers.lpd;

import org.jspecify.annotations.NullMarked;
