package dev.platen.drivers;

import io.netty.buffer.ByteBuf;

/** Hears what a printer says while a {@link Wire} sends to it. Called on the event loop. */
interface Listener {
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

  default boolean answered() {
    return false;
  }

  /** Whether the answer makes it pointless to send the rest. */
  default boolean refused() {
    return false;
  }
}
