/**
 * The one port that serves IPP, the API and the pages. Start at {@link dev.platen.http.HttpPort}.
 */
@NullMarked
package dev.platen.http;

import org.jspecify.annotations.NullMarked;
