/**
 * One node: its {@link Settings}, its {@link DataFolder} and the wiring of everything else. Start
 * at {@link Server}. What was started is stopped in reverse order, also when a later step fails.
 */
@NullMarked
package dev.platen.server;

import org.jspecify.annotations.NullMarked;
