/**
 * Prints over IPP, follows the job and asks the printer about itself. Start at {@link
 * dev.platen.drivers.ipp.IppPrinters}. Only what was surely refused is sent again, and replies are
 * read leniently within bounds.
 */
@NullMarked
package dev.platen.drivers.ipp;

import org.jspecify.annotations.NullMarked;
