package dev.platen.spool.site;

import dev.platen.spool.store.Tokens;
import java.net.InetAddress;
import java.util.Collections;
import java.util.List;

/**
 * Who may print to a queue. Denial wins. If anyone is allowed by name or group, all others are not;
 * if any address is allowed, all others are not; and a job must pass both tests.
 */
public record Access(Login login, Crowd allow, Crowd deny) {
  public static final Access OPEN = new Access(Login.NONE, Crowd.NOBODY, Crowd.NOBODY);

  /** How a queue learns whose job it is. A personal address is good for every kind. */
  public enum Login {
    /** It believes the name that the client gives. */
    NONE,
    /** It asks for a password, over TLS. */
    PASSWORD,
    /** It takes jobs at users' personal addresses only. */
    ADDRESS
  }

  /** Some users, groups and addresses. */
  public record Crowd(List<UserName> users, List<String> groups, List<AddressRange> addresses) {
    public static final Crowd NOBODY = new Crowd(List.of(), List.of(), List.of());

    public Crowd {
      users = List.copyOf(users);
      groups = Names.groups(groups);
      addresses = List.copyOf(addresses);
    }

    private boolean has(UserName user, List<String> theirGroups) {
      return users.contains(user) || !Collections.disjoint(groups, theirGroups);
    }

    private boolean has(InetAddress address) {
      return addresses.stream().anyMatch(range -> range.contains(address));
    }

    private void write(String prefix, Tokens tokens) {
      tokens
          .addAll(prefix + "-user", users)
          .addAll(prefix + "-group", groups)
          .addAll(prefix + "-address", addresses);
    }

    private static Crowd read(String prefix, Tokens stored) {
      return new Crowd(
          stored.all(prefix + "-user").stream().map(UserName::new).toList(),
          stored.all(prefix + "-group"),
          stored.all(prefix + "-address").stream().map(AddressRange::parse).toList());
    }
  }

  public boolean admits(InetAddress address) {
    return !deny.has(address) && (allow.addresses().isEmpty() || allow.has(address));
  }

  public boolean admits(UserName user, List<String> groups) {
    boolean everyone = allow.users().isEmpty() && allow.groups().isEmpty();
    return !deny.has(user, groups) && (everyone || allow.has(user, groups));
  }

  Tokens tokens() {
    Tokens tokens = new Tokens().add("login", login);
    allow.write("allow", tokens);
    deny.write("deny", tokens);
    return tokens;
  }

  static Access of(Tokens stored) {
    return new Access(
        stored.constant("login", Login.class).orElse(Login.NONE),
        Crowd.read("allow", stored),
        Crowd.read("deny", stored));
  }
}
