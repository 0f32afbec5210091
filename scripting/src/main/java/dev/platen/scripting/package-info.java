/**
 * The place for policy scripts and plug-ins, which may depend on the spool alone. Platen runs no
 * scripts yet.
 */
@NullMarked
package dev.platen.scripting;

import org.jspecify.annotations.NullMarked;
