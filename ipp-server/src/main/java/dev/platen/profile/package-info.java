/**
 * What a queue tells driverless clients about itself. IPP attributes and DNS-SD records both come
 * from {@link dev.platen.profile.QueueProfile}, so they cannot disagree.
 */
@NullMarked
package dev.platen.profile;

import org.jspecify.annotations.NullMarked;
