package dev.platen.sitefile;

import dev.platen.spool.site.Access;
import dev.platen.spool.site.Access.Crowd;
import dev.platen.spool.site.Access.Login;
import dev.platen.spool.site.AddressRange;
import dev.platen.spool.site.UserName;
import dev.platen.yaml.Fields;
import dev.platen.yaml.Value;
import java.util.Optional;
import java.util.function.Function;

/** The keys that say who may print to a queue. */
final class AccessKeys {
  private AccessKeys() {}

  static Access read(Fields keys) {
    Optional<Value> allow = keys.get("allow");
    if (allow
        .filter(
            value ->
                value.isMapping()
                    && value.entries().stream().allMatch(list -> list.items().isEmpty()))
        .isPresent()) {
      allow
          .get()
          .refuse(
              "It names nobody, which would let everybody in; list users, groups or addresses, or remove it.");
    }
    return new Access(
        Words.choice(keys.get("login"), Login.class).orElse(Login.NONE),
        crowd(allow),
        crowd(keys.get("deny")));
  }

  private static Crowd crowd(Optional<Value> given) {
    return given
        .map(
            value ->
                value.fields(
                    keys ->
                        new Crowd(
                            Words.list(keys.get("users"), UserName::new),
                            Words.list(keys.get("groups"), Function.identity()),
                            Words.list(keys.get("addresses"), AddressRange::parse))))
        .orElse(Crowd.NOBODY);
  }
}
