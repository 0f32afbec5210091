/**
 * Counts PWG, CUPS and Apple raster pages, and looks at their pixels until a page has shown colour.
 * Start at {@link dev.platen.spool.analysis.raster.RasterScanner}. No row is decompressed.
 */
@NullMarked
package dev.platen.spool.analysis.raster;

import org.jspecify.annotations.NullMarked;
