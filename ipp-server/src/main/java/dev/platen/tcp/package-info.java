/**
 * What the LPD and raw ports share: listening, reading under back-pressure, and refusing. Start at
 * {@link dev.platen.tcp.TcpPort}. Every wait has a limit, and a connection is reset unless its
 * conversation ends it cleanly.
 */
@NullMarked
package dev.platen.tcp;

import org.jspecify.annotations.NullMarked;
