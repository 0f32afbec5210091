/**
 * Turns a document into what a printer takes. The drivers implement {@link
 * dev.platen.spool.conversion.Converter}.
 */
@NullMarked
package dev.platen.spool.conversion;

import org.jspecify.annotations.NullMarked;
