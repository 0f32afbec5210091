/**
 * Prints into a folder that the node allows. Start at {@link
 * dev.platen.drivers.folder.FolderConnector}. A file appears whole or not at all, and replaces no
 * other.
 */
@NullMarked
package dev.platen.drivers.folder;

import org.jspecify.annotations.NullMarked;
