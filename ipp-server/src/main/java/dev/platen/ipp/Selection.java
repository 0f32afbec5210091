package dev.platen.ipp;

import java.util.List;
import java.util.Set;

/** The attributes that a client asked for. Names that we do not know are ignored. */
record Selection(Set<String> names) {
  static Selection of(IppRequest request, String... byDefault) {
    List<String> asked = request.operation().strings("requested-attributes");
    return new Selection(Set.copyOf(asked.isEmpty() ? List.of(byDefault) : asked));
  }

  /** {@code group} is the attribute's group name, such as {@code job-template}. */
  boolean wants(String name, String group) {
    return names.contains("all") || names.contains(group) || names.contains(name);
  }
}
