/**
 * Money, prices and the ledger. Start at {@link dev.platen.spool.cost.Tariff} and {@link
 * dev.platen.spool.cost.Ledger}. Nothing here rounds.
 */
@NullMarked
package dev.platen.spool.cost;

import org.jspecify.annotations.NullMarked;
