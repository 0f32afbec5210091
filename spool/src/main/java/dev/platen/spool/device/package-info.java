/**
 * What a printer can do. Start at {@link dev.platen.spool.device.Capabilities}. These are plain
 * values.
 */
@NullMarked
package dev.platen.spool.device;

import org.jspecify.annotations.NullMarked;
