/**
 * Measures how soon a pool finishes a batch of jobs under each strategy, beside the ideal. Start at
 * {@link dev.platen.benchmarks.pools.Report}. The spool, its database and the socket connector are
 * real; the printers are not, and listen on loopback only.
 */
@NullMarked
package dev.platen.benchmarks.pools;

import org.jspecify.annotations.NullMarked;
