package dev.platen.spool.analysis.pcl5;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The macros that a job has defined, by their 16-bit ids. */
final class Macros {
  private final Map<Integer, Macro> permanent = new HashMap<>();
  private Map<Integer, Macro> temporary = new HashMap<>();
  private int id;
  private int idBeingDefined;

  void select(int id) {
    this.id = id & 0xFFFF;
  }

  /** A definition may select other macros to call, so the id is kept from its start. */
  void beginDefinition() {
    idBeingDefined = id;
  }

  void define(Macro macro) {
    id = idBeingDefined;
    permanent.remove(id);
    temporary.put(id, macro);
  }

  /** Null for one that the job has not defined, which may be stored in the printer. */
  @Nullable Macro selected() {
    Macro macro = temporary.get(id);
    return macro == null ? permanent.get(id) : macro;
  }

  /** The operations of {@code ESC & f # X} that manage the store. */
  void control(int operation) {
    switch (operation) {
      case 6 -> {
        permanent.clear();
        deleteTemporary();
      }
      case 7 -> deleteTemporary();
      case 8 -> {
        permanent.remove(id);
        temporary.remove(id);
      }
      case 9 -> move(permanent, temporary);
      case 10 -> move(temporary, permanent);
      default -> {}
    }
  }

  void deleteTemporary() {
    if (!temporary.isEmpty()) {
      temporary = new HashMap<>();
    }
  }

  private void move(Map<Integer, Macro> from, Map<Integer, Macro> to) {
    Macro macro = from.remove(id);
    if (macro != null) {
      to.put(id, macro);
    }
  }
}
