/**
 * What every connector needs: the parcel's file, time limits, and words that fit. Start at {@link
 * dev.platen.drivers.sending.StoredDocument}. Its types are public for the connectors alone.
 */
@NullMarked
package dev.platen.drivers.sending;

import org.jspecify.annotations.NullMarked;
