package dev.platen.discovery;

import static java.util.Objects.requireNonNull;

import dev.platen.profile.QueueProfile;
import dev.platen.spool.site.Text;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Gives each queue a service instance name of its own. A queue keeps its name for as long as its
 * title stays and nobody else on the network has it.
 */
final class InstanceNames {
  private static final int QUALIFIER_BYTES = 28;

  private record Given(String title, String label, int number) {}

  private final Map<Integer, Given> given = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** Names exactly these queues. Of two with one title the older keeps it, also after a restart. */
  void assign(Collection<QueueProfile> profiles) {
    Map<Integer, QueueProfile> byId = new TreeMap<>();
    profiles.forEach(profile -> byId.put(profile.queue().id(), profile));
    given
        .entrySet()
        .removeIf(
            each -> {
              QueueProfile now = byId.get(each.getKey());
              return (now == null || !now.title().equals(each.getValue().title()))
                  && taken.remove(key(each.getValue().label()));
            });
    byId.values().stream().filter(each -> !given.containsKey(id(each))).forEach(this::name);
  }

  String of(QueueProfile profile) {
    return requireNonNull(given.get(id(profile))).label();
  }

  /** Moves on from a name that another host has. */
  void rename(QueueProfile profile) {
    Given lost = requireNonNull(given.get(id(profile)));
    number(profile, lost.number() + 1);
    taken.remove(key(lost.label()));
  }

  private void name(QueueProfile profile) {
    String queue = profile.queue().name();
    // "Hall (hall-colour)" tells people more than "Hall (2)".
    String qualifier = " (" + Text.line(queue, QUALIFIER_BYTES) + ")";
    if (!take(profile, "", 1) && (queue.equals(profile.title()) || !take(profile, qualifier, 1))) {
      number(profile, 2);
    }
  }

  private void number(QueueProfile profile, int from) {
    int number = from;
    while (!take(profile, " (" + number + ")", number)) {
      number++;
    }
  }

  private boolean take(QueueProfile profile, String suffix, int number) {
    String label = Names.shortened(profile.title(), suffix);
    boolean free = taken.add(key(label));
    if (free) {
      given.put(id(profile), new Given(profile.title(), label, number));
    }
    return free;
  }

  private static int id(QueueProfile profile) {
    return profile.queue().id();
  }

  private static String key(String label) {
    return label.toLowerCase(Locale.ROOT);
  }
}
