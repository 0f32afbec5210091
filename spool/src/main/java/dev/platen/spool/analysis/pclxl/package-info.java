/**
 * Follows PCL XL's pages and the colour of what is painted on them. Start at {@link
 * dev.platen.spool.analysis.pclxl.PclXlScanner}. Only colour images are decompressed, and only
 * until their page has shown colour.
 */
@NullMarked
package dev.platen.spool.analysis.pclxl;

import org.jspecify.annotations.NullMarked;
