package dev.platen.spool.site;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Someone who prints.
 *
 * @param account the id of the personal account
 * @param restricted whether jobs need credit; an unrestricted user's balance may go below zero
 * @param groups in alphabetical order
 * @param passwordHash null if the user cannot log in
 */
public record User(
    int id,
    UserName name,
    int account,
    boolean restricted,
    List<String> groups,
    @Nullable String passwordHash) {
  public User {
    groups = groups.stream().sorted().toList();
  }
}
