package dev.platen.tls;

import java.io.IOException;
import java.time.Instant;

/** Where the certificate comes from. */
interface Source {
  /** What to show now. Blocks. The exception's message is one line with the cause and cure. */
  Identity read(Instant now) throws IOException;
}
