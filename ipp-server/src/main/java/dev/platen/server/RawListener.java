package dev.platen.server;

import dev.platen.spool.site.UserName;
import org.jspecify.annotations.Nullable;

/**
 * One item of {@code raw-ports}.
 *
 * @param owner of the jobs whose data names nobody
 */
record RawListener(int port, String queue, @Nullable UserName owner) {
  static RawListener parse(String text) {
    String[] parts = text.split(":", 3);
    if (parts.length < 2 || parts[1].isBlank()) {
      throw new IllegalArgumentException(
          "\"%s\" names no queue; write it as 9100:QUEUE or 9100:QUEUE:USER.".formatted(text));
    }
    return new RawListener(
        SettingValues.port(parts[0].strip()),
        parts[1].strip(),
        parts.length == 3 ? new UserName(parts[2]) : null);
  }
}
