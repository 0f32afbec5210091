/**
 * Turns a site file into a change to the site. Start at {@link SiteFile}. A file is applied whole
 * or not at all, and each mistake is reported with its line.
 */
@NullMarked
package dev.platen.sitefile;

import org.jspecify.annotations.NullMarked;
