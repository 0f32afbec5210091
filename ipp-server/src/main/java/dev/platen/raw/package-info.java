/**
 * Raw printing, as to port 9100 of a printer. Start at {@link dev.platen.raw.RawPort}. The bytes
 * are stored unchanged; a clean close says that they are on disk, and a reset that they are not.
 */
@NullMarked
package dev.platen.raw;

import org.jspecify.annotations.NullMarked;
