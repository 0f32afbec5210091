package dev.platen.discovery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * The node's own name under {@code .local}. It is never the machine's: Avahi or Bonjour publishes
 * that one, with addresses that need not be ours, and would take our records for a conflict.
 */
final class HostLabel {
  private static final String SUFFIX = "-platen";
  private static final int MACHINE_CHARACTERS = 40;
  private static final Path KERNEL_NAME = Path.of("/proc/sys/kernel/hostname");

  private HostLabel() {}

  static String ofThisMachine() {
    return of(machineName());
  }

  /** Letters, digits and hyphens only, since it stands in URLs and certificates. */
  static String of(String machine) {
    String first = machine.strip().split("\\.", 2)[0].toLowerCase(Locale.ROOT);
    String plain =
        first
            .substring(0, Math.min(first.length(), MACHINE_CHARACTERS))
            .replaceAll("[^a-z0-9]+", "-")
            .replaceAll("^-|-$", "");
    return plain.isEmpty() ? SUFFIX.substring(1) : plain + SUFFIX;
  }

  /** InetAddress.getLocalHost would also ask DNS, which can take many seconds. */
  private static String machineName() {
    try {
      if (Files.isReadable(KERNEL_NAME)) {
        return Files.readString(KERNEL_NAME, ISO_8859_1);
      }
      String windows = System.getenv("COMPUTERNAME");
      if (windows != null) {
        return windows;
      }
      try (InputStream out = new ProcessBuilder("/bin/hostname").start().getInputStream()) {
        return new String(out.readAllBytes(), ISO_8859_1);
      }
    } catch (IOException unknown) {
      return "";
    }
  }
}
