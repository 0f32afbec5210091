/**
 * Proves who a client is. Start at {@link dev.platen.auth.Logins}. No password is kept, guessing is
 * slowed, and memory is bounded however many try at once.
 */
@NullMarked
package dev.platen.auth;

import org.jspecify.annotations.NullMarked;
