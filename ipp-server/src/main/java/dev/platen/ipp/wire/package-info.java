/**
 * IPP as bytes in HTTP bodies, RFC 8010. Start at {@link dev.platen.ipp.wire.RequestBody} and
 * {@link dev.platen.ipp.wire.Reply}. Attributes are framed and bounded here before jipp sees them,
 * and a document is never whole in memory.
 */
@NullMarked
package dev.platen.ipp.wire;

import org.jspecify.annotations.NullMarked;
