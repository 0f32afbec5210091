/**
 * Follows PCL 5 as far as page ejects, marks and their colour go. Start at {@link
 * dev.platen.spool.analysis.pcl5.Pcl5Scanner}. Only colour rasters are decompressed, and only until
 * their page has shown colour.
 */
@NullMarked
package dev.platen.spool.analysis.pcl5;

import org.jspecify.annotations.NullMarked;
