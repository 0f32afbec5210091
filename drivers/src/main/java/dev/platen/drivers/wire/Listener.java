package dev.platen.drivers.wire;

import dev.platen.drivers.sending.Limits;
import io.netty.buffer.ByteBuf;
import java.time.Duration;

/** Hears what a printer says while a {@link Wire} sends to it. Called on the event loop. */
public interface Listener {
  /** A raw socket has no answers: what the printer says is dropped as it comes. */
  Listener DEAF = new Listener() {};

  /** Borrows {@code bytes}; the caller releases them. */
  default void hear(ByteBuf bytes) {}

  /** Nothing more will be heard. May be called twice. */
  default void end() {}

  /** Whether an answer is due. If not, a half-close marks the end of the document. */
  default boolean awaitsAnswer() {
    return false;
  }

  /** How many of the pieces the printer is ready for, where it gives a go-ahead for each. */
  default int cleared() {
    return Integer.MAX_VALUE;
  }

  /** How long the printer may stay silent when it has all that is due. */
  default Duration patience(Limits limits) {
    return awaitsAnswer() ? limits.reply() : limits.close();
  }

  default boolean answered() {
    return false;
  }

  /** Whether the answer makes it pointless to send the rest. */
  default boolean refused() {
    return false;
  }
}
