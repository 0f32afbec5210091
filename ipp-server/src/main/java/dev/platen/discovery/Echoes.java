package dev.platen.discovery;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32C;

/**
 * Knows our own packets when they come back: by loopback, or through a second interface on the same
 * network. Taken for another host's, a late one would look like a conflict.
 */
final class Echoes {
  private static final long MEMORY_MILLIS = 3000;

  /** Checksums, oldest first. The rate of sending bounds their number. */
  private final Map<Long, Long> sentAt = new LinkedHashMap<>();

  void sent(byte[] packet, long now) {
    Iterator<Long> times = sentAt.values().iterator();
    while (times.hasNext() && now - times.next() > MEMORY_MILLIS) {
      times.remove();
    }
    long checksum = checksum(packet);
    sentAt.remove(checksum);
    sentAt.put(checksum, now);
  }

  boolean ours(byte[] packet, long now) {
    Long sent = sentAt.get(checksum(packet));
    return sent != null && now - sent <= MEMORY_MILLIS;
  }

  private static long checksum(byte[] packet) {
    CRC32C crc = new CRC32C();
    crc.update(packet);
    return ((long) packet.length << Integer.SIZE) | crc.getValue();
  }
}
