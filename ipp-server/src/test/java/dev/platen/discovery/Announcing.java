package dev.platen.discovery;

import static dev.platen.discovery.Queues.ip;
import static dev.platen.discovery.Queues.listed;
import static dev.platen.discovery.Queues.many;
import static dev.platen.discovery.Queues.name;
import static dev.platen.discovery.Queues.queue;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.platen.spool.site.Queue;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Message;
import org.xbill.DNS.Section;
import org.xbill.DNS.SimpleResolver;
import org.xbill.DNS.Type;
import reactor.core.publisher.Sinks;

/**
 * A program for a network namespace: an announcer for the address given, steered by lines on its
 * input, each of which it confirms.
 */
final class Announcing {
  private Announcing() {}

  public static void main(String[] arguments) throws IOException {
    Sinks.Many<List<Queue>> changes = Sinks.many().replay().latest();
    Map<Integer, Queue> queues = new TreeMap<>();
    Node node = new Node(List.of(ip(arguments[0])), 8631, 8515, false);
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    try (Announcer announcer = Announcer.start(node, HostLabel.ofThisMachine(), changes.asFlux())) {
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        String[] words = line.split("\\|", -1);
        switch (words[0]) {
          case "many" -> many(Integer.parseInt(words[1])).forEach(q -> queues.put(q.id(), q));
          case "set" -> {
            int id = Integer.parseInt(words[1]);
            queues.put(id, queue(id, words[2], listed(words[3], words[4])));
          }
          case "remove" -> queues.remove(Integer.valueOf(words[1]));
          case "browse" -> browse();
          case "ask" -> ask(words[1], announcer.hostName());
          default -> {
            return;
          }
        }
        changes.tryEmitNext(List.copyOf(queues.values())).orThrow();
        System.out.println("done " + words[0]);
      }
    }
  }

  private static void browse() {
    for (Found each : Browser.printers(Duration.ofSeconds(2))) {
      System.out.println("found " + each.name() + " at " + each.uri() + " " + each.color());
    }
  }

  /** As a plain DNS client would. */
  private static void ask(String address, String host) throws IOException {
    Message query = Message.newQuery(org.xbill.DNS.Record.newRecord(name(host), Type.A, DClass.IN));
    Message reply = new SimpleResolver(new InetSocketAddress(ip(address), Link.PORT)).send(query);
    System.out.println("told " + reply.getSection(Section.ANSWER).get(0).rdataToString());
  }
}
