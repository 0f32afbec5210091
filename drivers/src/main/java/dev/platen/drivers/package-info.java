/**
 * Carries documents to printers and asks them how they are, with a package for each protocol. Start
 * at {@link dev.platen.drivers.Drivers}. A parcel is called not taken only when that is certain,
 * what a printer says is untrusted, and no caller or event loop is ever blocked.
 */
@NullMarked
package dev.platen.drivers;

import org.jspecify.annotations.NullMarked;
