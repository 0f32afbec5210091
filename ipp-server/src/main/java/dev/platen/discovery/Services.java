package dev.platen.discovery;

import dev.platen.profile.QueueProfile;
import dev.platen.spool.site.Access;
import dev.platen.spool.site.Queue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.xbill.DNS.Name;

/**
 * The DNS-SD records of a node's queues in one domain.
 *
 * @param brief whether to keep TXT records to what driverless clients read
 */
record Services(Node node, Name domain, Name host, boolean brief) {
  private static final List<Protocol> OFFERED = List.of(Protocol.IPP, Protocol.IPPS, Protocol.LPD);

  static List<QueueProfile> advertised(List<Queue> queues) {
    return queues.stream().map(QueueProfile::new).filter(QueueProfile::advertised).toList();
  }

  /** The list of service types, RFC 6763 §9. */
  List<Entry> types() {
    Name list = Names.under(domain, "_services", "_dns-sd", "_udp");
    return OFFERED.stream().map(each -> Entry.pointer(list, each.type(domain))).toList();
  }

  List<Entry> of(QueueProfile profile, String instance) {
    String adminUrl = "http://" + host.toString(true) + ":" + node.ippPort() + "/";
    List<String> ipp = strings(TxtKeys.ipp(profile, adminUrl, node.mopria()), profile);
    // iOS lists only _universal, and could not print to a queue that takes no URF.
    List<String> subtypes =
        profile.urf().isEmpty() ? List.of("_print") : List.of("_print", "_universal");
    // With port 0 the service only keeps the name from other hosts. LPD has no way to log in.
    int lpdPort = profile.login() == Access.Login.NONE ? node.lpdPort() : 0;
    List<String> lpd = lpdPort == 0 ? List.of() : strings(TxtKeys.lpd(profile, adminUrl), profile);
    return Stream.of(
            service(Protocol.IPP, instance, node.ippPort(), ipp, subtypes),
            service(Protocol.IPPS, instance, node.ippPort(), ipp, subtypes),
            service(Protocol.LPD, instance, lpdPort, lpd, List.of()))
        .flatMap(List::stream)
        .toList();
  }

  private List<String> strings(TxtKeys keys, QueueProfile profile) {
    return (brief ? keys : keys.withDeviceId(profile)).strings();
  }

  private List<Entry> service(
      Protocol protocol, String instance, int port, List<String> text, List<String> subtypes) {
    Name type = protocol.type(domain);
    Name name = Names.under(type, instance);
    List<Entry> entries = new ArrayList<>();
    entries.add(Entry.service(name, port, host));
    entries.add(Entry.text(name, text));
    entries.add(Entry.pointer(type, name));
    subtypes.forEach(each -> entries.add(Entry.pointer(Names.under(type, each, "_sub"), name)));
    return entries;
  }
}
