/** Keeps documents' bytes. Start at {@link dev.platen.spool.document.DocumentStore}. */
@NullMarked
package dev.platen.spool.document;

import org.jspecify.annotations.NullMarked;
