/**
 * The HTTP API, the health checks and the metrics. Start at {@link Api}. Money is a decimal string,
 * every error is application/problem+json, and nothing here blocks an event loop.
 */
@NullMarked
package dev.platen.api;

import org.jspecify.annotations.NullMarked;
