package dev.platen.spool.site;

import java.util.List;
import java.util.UUID;

/**
 * What clients print to. With several printers it is a pool.
 *
 * @param uuid stays the same for the queue's life, since clients remember it
 */
public record Queue(
    int id, UUID uuid, String name, List<Printer> printers, QueueSettings settings) {
  public Queue {
    printers = List.copyOf(printers);
  }
}
