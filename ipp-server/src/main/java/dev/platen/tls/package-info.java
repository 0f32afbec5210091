/**
 * The certificate that the server shows, self-made or from the site. Start at {@link
 * dev.platen.tls.Certificates}. A working certificate is never given up for a broken one.
 */
@NullMarked
package dev.platen.tls;

import org.jspecify.annotations.NullMarked;
