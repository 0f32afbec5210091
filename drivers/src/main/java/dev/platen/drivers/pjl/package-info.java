/**
 * Applies options through Printer Job Language, for printers whose protocol cannot. Start at {@link
 * dev.platen.drivers.pjl.RawJob}. A document that needs nothing applied goes byte for byte.
 */
@NullMarked
package dev.platen.drivers.pjl;

import org.jspecify.annotations.NullMarked;
