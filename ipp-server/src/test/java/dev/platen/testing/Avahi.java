package dev.platen.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A real Avahi in one end of a {@link NetworkPair}, which ends with it. Once it has started, {@code
 * ippfind} and Avahi's own tools work in that namespace.
 */
public final class Avahi {
  private static final Pattern ESCAPE = Pattern.compile("\\\\(\\d{3}|.)");
  private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*)\"");

  /** A service that Avahi has resolved. */
  public record Service(String name, String host, String address, int port, List<String> txt) {}

  private final Namespace namespace;
  private final Namespace.Program daemon;

  /** On IPv4, and called {@code client.local}. */
  public Avahi(Namespace namespace) {
    this(namespace, "host-name=client", "use-ipv6=no");
  }

  /** With these lines in the {@code [server]} section of its settings. */
  public Avahi(Namespace namespace, String... settings) {
    this.namespace = namespace;
    String avahi = Needs.program("avahi-daemon");
    String dbus = Needs.program("dbus-daemon");
    Needs.program("avahi-browse");
    Path file = namespace.folder().resolve("avahi.conf");
    try {
      Files.writeString(
          file,
          "[server]\nallow-interfaces=%s\n%s\n[wide-area]\nenable-wide-area=no\n"
              .formatted(NetworkPair.CABLE, String.join("\n", settings)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    namespace.run("mkdir", "-p", "/run/dbus");
    namespace.start(dbus, "--system", "--nofork", "--nopidfile", "--print-address").await("unix:");
    daemon =
        namespace
            .start(avahi, "--no-drop-root", "--no-chroot", "--no-rlimits", "-f", file.toString())
            .await("Server startup complete");
  }

  /** What it finds now of a type, such as {@code _ipp._tcp} or {@code _print._sub._ipp._tcp}. */
  public List<Service> resolve(String type) {
    return namespace
        .run("avahi-browse", "--resolve", "--parsable", "--terminate", "--no-db-lookup", type)
        .lines()
        .filter(line -> line.startsWith("=;"))
        .map(line -> service(line.split(";", 10)))
        .toList();
  }

  /** The instance names alone, without waiting for each to resolve. */
  public List<String> names(String type) {
    return namespace
        .run("avahi-browse", "--parsable", "--terminate", "--no-db-lookup", type)
        .lines()
        .filter(line -> line.startsWith("+;"))
        .map(line -> unescape(line.split(";", 5)[3]))
        .toList();
  }

  /** The IPv4 address of a name in {@code .local}. */
  public String address(String host) {
    return namespace.run("avahi-resolve", "-4", "--name", host).strip().replaceFirst(".*\t", "");
  }

  /** Publishes a service of its own for as long as the program that it returns runs. */
  public Namespace.Program publish(String name, String type, int port, String... txt) {
    Stream<String> command = Stream.of("avahi-publish", "-s", name, type, String.valueOf(port));
    return namespace
        .start(Stream.concat(command, Stream.of(txt)).toArray(String[]::new))
        .await("Established under name");
  }

  public String log() {
    return daemon.output();
  }

  private static Service service(String[] fields) {
    List<String> txt =
        QUOTED.matcher(fields[9]).results().map(each -> unescape(each.group(1))).toList();
    return new Service(unescape(fields[3]), fields[6], fields[7], Integer.parseInt(fields[8]), txt);
  }

  private static String unescape(String text) {
    String bytes =
        ESCAPE
            .matcher(new String(text.getBytes(UTF_8), ISO_8859_1))
            .replaceAll(
                escape -> {
                  String code = escape.group(1);
                  return Matcher.quoteReplacement(
                      code.length() == 1 ? code : Character.toString(Integer.parseInt(code)));
                });
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }
}
