package dev.platen.discovery;

import dev.platen.profile.QueueProfile;
import dev.platen.spool.site.Catalog;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.Text;
import java.net.IDN;
import java.util.List;
import java.util.regex.Pattern;
import org.xbill.DNS.Name;

/** The records that mDNS announces, as zone file text for clients on other subnets. */
public final class Zone {
  /** Seconds: an edit reaches clients within the hour. */
  private static final int TTL = 3600;

  private static final Pattern HOST_NAME =
      Pattern.compile("(?:(?!-)[\\w-]{1,63}(?<!-)\\.)*(?!\\d+$)(?!-)[\\w-]{1,63}(?<!-)");

  /** What 253 characters leave after an instance name and {@code ._printer._tcp.}. */
  private static final int DOMAIN_CHARACTERS = 175;

  /** What a TXT string leaves after {@code adminurl=http://} and a port. */
  private static final int HOST_CHARACTERS = 232;

  private Zone() {}

  /**
   * Lines to include in the zone that holds {@code domain}. All names in them are absolute.
   *
   * @param host the server's name in DNS; one without a dot is taken to be in {@code domain}
   * @throws IllegalArgumentException with the cause and the cure, for a name that cannot be used
   */
  public static String of(Catalog catalog, Node node, String domain, String host) {
    return of(catalog.queues(), node, domain, host);
  }

  static String of(List<Queue> queues, Node node, String domain, String host) {
    Name zone = name(domain, "domain", "example.edu", DOMAIN_CHARACTERS);
    String fullHost = host.contains(".") ? host : host.strip() + "." + zone;
    Name server = name(fullHost, "host", "print.example.edu", HOST_CHARACTERS);
    Services services = new Services(node, zone, server, true);
    List<QueueProfile> profiles = Services.advertised(queues);
    InstanceNames instances = new InstanceNames();
    instances.assign(profiles);

    StringBuilder text = new StringBuilder();
    text.append("; Platen's queues, for DNS-SD. Include this in the zone of %s\n".formatted(zone));
    text.append("; %s needs an A record of its own.\n".formatted(server));
    // These tell clients whose search domain this is to browse it, RFC 6763 §11.
    for (String label : List.of("b", "lb")) {
      append(text, Entry.pointer(Names.under(zone, label, "_dns-sd", "_udp"), zone));
    }
    services.types().forEach(entry -> append(text, entry));
    for (QueueProfile profile : profiles) {
      text.append('\n');
      services.of(profile, instances.of(profile)).forEach(entry -> append(text, entry));
    }
    return text.toString();
  }

  private static void append(StringBuilder text, Entry entry) {
    text.append(entry.withTtl(TTL)).append('\n');
  }

  private static Name name(String given, String role, String example, int mostCharacters) {
    String ascii = ascii(given.strip()).replaceFirst("\\.$", "");
    if (ascii.length() > mostCharacters) {
      throw new IllegalArgumentException(
          "The %s has %d characters, which leaves DNS too little room; use at most %d."
              .formatted(role, ascii.length(), mostCharacters));
    }
    if (!HOST_NAME.matcher(ascii).matches()) {
      throw new IllegalArgumentException(
          "\"%s\" cannot be the %s; give a DNS name such as %s, not an address or a URL."
              .formatted(Text.line(given), role, example));
    }
    Name name = Name.fromConstantString(ascii + ".");
    if (name.subdomain(Names.LOCAL)) {
      throw new IllegalArgumentException(
          "The %s cannot be in .local, which clients look up by multicast; use a name such as %s."
              .formatted(role, example));
    }
    return name;
  }

  /** Empty if it has no ASCII form. */
  private static String ascii(String name) {
    try {
      return IDN.toASCII(name);
    } catch (IllegalArgumentException illegal) {
      return "";
    }
  }
}
