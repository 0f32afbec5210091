/**
 * The printers, queues and users that an administrator sets up. Start at {@link
 * dev.platen.spool.site.Site}. A change applies whole or not at all.
 */
@NullMarked
package dev.platen.spool.site;

import org.jspecify.annotations.NullMarked;
