package dev.platen.discovery;

import static java.util.stream.Collectors.toMap;

import dev.platen.spool.site.Text;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.Name;
import org.xbill.DNS.Type;

/** What one link has said about printers, within fixed limits. */
final class Sightings {
  static final int MOST_SERVICES = 10_000;
  private static final int MOST_ADDRESSES = 16;

  /** Bonjour Printing allows 512 bytes, and real printers stay near that. */
  private static final int MOST_TEXT_BYTES = 2048;

  private static final Pattern HOST = Pattern.compile("([\\w-]+\\.)+[\\w-]+");
  private static final Map<Name, Protocol> TYPES =
      Stream.of(Protocol.values()).collect(toMap(each -> each.type(Names.LOCAL), each -> each));

  private static final class Service {
    final Protocol protocol;
    final Entry pointer;
    @Nullable Entry location;
    @Nullable Entry text;

    Service(Protocol protocol, Entry pointer) {
      this.protocol = protocol;
      this.pointer = pointer;
    }
  }

  private final int interfaceIndex;
  private final Map<Name, Service> services = new LinkedHashMap<>();
  private final Map<Name, Set<InetAddress>> hosts = new HashMap<>();

  Sightings(int interfaceIndex) {
    this.interfaceIndex = interfaceIndex;
  }

  static List<Question> browsing() {
    return TYPES.keySet().stream().sorted().map(type -> new Question(type, Type.PTR)).toList();
  }

  /** Keeps only what leads on from a printer's pointer, in whatever order the packet has it. */
  void note(List<Entry> entries) {
    entries.stream().filter(entry -> entry.type() == Type.PTR).forEach(this::notePointer);
    List<Entry> alive = entries.stream().filter(entry -> entry.ttl() > 0).toList();
    alive.forEach(this::noteDetail);
    alive.forEach(this::noteAddress);
  }

  List<Entry> knownPointers() {
    return services.values().stream().map(service -> service.pointer).toList();
  }

  List<Question> missing() {
    Set<Question> missing = new LinkedHashSet<>();
    services.forEach(
        (name, service) -> {
          if (service.location == null) {
            missing.add(new Question(name, Type.SRV));
          } else if (addressesOf(service.location).isEmpty()) {
            missing.add(new Question(service.location.target(), Type.A));
            missing.add(new Question(service.location.target(), Type.AAAA));
          }
          if (service.text == null) {
            missing.add(new Question(name, Type.TXT));
          }
        });
    return List.copyOf(missing);
  }

  /** Without those on port 0, which only hold a name. */
  List<Found> found() {
    List<Found> found = new ArrayList<>();
    for (Service service : services.values()) {
      Entry location = service.location;
      if (location != null
          && location.port() != 0
          && HOST.matcher(location.target().toString(true)).matches()) {
        found.add(describe(service, location));
      }
    }
    return found;
  }

  private Found describe(Service service, Entry location) {
    TxtValues values = new TxtValues(service.text == null ? List.of() : service.text.strings());
    return new Found(
        Text.line(Names.label(location.name(), 0)),
        service.protocol,
        location.target().toString(true),
        addressesOf(location).stream()
            .sorted(Comparator.comparing(Inet6Address.class::isInstance))
            .toList(),
        location.port(),
        values.text("rp").replaceFirst("^/+", ""),
        values.makeAndModel(),
        values.text("note"),
        values.list("pdl"),
        values.flag("Color"),
        values.flag("Duplex"),
        values.uuid(),
        values.needsLogin());
  }

  private Set<InetAddress> addressesOf(Entry location) {
    return hosts.getOrDefault(location.target(), Set.of());
  }

  private void notePointer(Entry pointer) {
    Protocol protocol = TYPES.get(pointer.name());
    Name instance = pointer.target();
    if (protocol == null
        || instance.labels() != pointer.name().labels() + 1
        || !instance.subdomain(pointer.name())) {
      return;
    }
    if (pointer.ttl() == 0) {
      services.remove(instance);
    } else if (services.size() < MOST_SERVICES) {
      services.putIfAbsent(instance, new Service(protocol, pointer));
    }
  }

  private void noteDetail(Entry entry) {
    Service service = services.get(entry.name());
    if (service != null && entry.type() == Type.SRV) {
      service.location = entry;
      if (hosts.size() < MOST_SERVICES) {
        hosts.putIfAbsent(entry.target(), new LinkedHashSet<>());
      }
    } else if (service != null && entry.type() == Type.TXT) {
      boolean tooLong = entry.data().length > MOST_TEXT_BYTES;
      service.text = tooLong ? Entry.text(entry.name(), List.of()) : entry;
    }
  }

  private void noteAddress(Entry entry) {
    Set<InetAddress> known = hosts.get(entry.name());
    boolean address = entry.type() == Type.A || entry.type() == Type.AAAA;
    if (address && known != null && known.size() < MOST_ADDRESSES) {
      try {
        InetAddress given = InetAddress.getByAddress(entry.data());
        known.add(
            given instanceof Inet6Address && given.isLinkLocalAddress()
                ? Inet6Address.getByAddress(null, entry.data(), interfaceIndex)
                : given);
      } catch (UnknownHostException wrongLength) {
        // The printer is listed all the same, by its name.
      }
    }
  }
}
