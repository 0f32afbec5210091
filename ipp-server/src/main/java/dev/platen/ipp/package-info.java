/**
 * The IPP front door, RFC 8011. Start at {@link dev.platen.ipp.IppEndpoint}; each operation is one
 * small class.
 */
@NullMarked
package dev.platen.ipp;

import org.jspecify.annotations.NullMarked;
