/**
 * The one port that serves IPP, the API and the pages, plain and over TLS. Start at {@link
 * dev.platen.http.HttpPort}. A slow, silent or endless client meets a limit and holds up no other.
 */
@NullMarked
package dev.platen.http;

import org.jspecify.annotations.NullMarked;
