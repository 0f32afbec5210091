package dev.platen.lpd;

import static java.util.Objects.requireNonNull;

import dev.platen.spool.pipeline.Staging.Staged;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A connection's files whose job is not yet whole. A file sent again replaces the earlier one. */
final class WaitingFiles {
  private final Map<String, ControlFile> controls = new LinkedHashMap<>();
  private final Map<String, Staged> data = new HashMap<>();

  /** A control file with all the data files that it names. */
  record Whole(ControlFile control, List<Staged> documents) {}

  void add(String name, ControlFile control) {
    controls.put(name, control);
  }

  /** Answers with what it replaces, for the caller to discard. */
  List<Staged> add(String name, Staged document) {
    Staged earlier = data.put(name, document);
    return earlier == null ? List.of() : List.of(earlier);
  }

  /** One new file completes at most one job, since a data file serves only one. */
  Optional<Whole> takeWhole() {
    for (var each = controls.values().iterator(); each.hasNext(); ) {
      ControlFile control = each.next();
      if (data.keySet().containsAll(control.files())) {
        List<Staged> documents =
            control.files().stream().map(name -> requireNonNull(data.get(name))).toList();
        control.files().forEach(data::remove);
        each.remove();
        return Optional.of(new Whole(control, documents));
      }
    }
    return Optional.empty();
  }

  /** Forgets everything, and answers with the documents for the caller to discard. */
  List<Staged> takeAll() {
    List<Staged> documents = new ArrayList<>(data.values());
    data.clear();
    controls.clear();
    return documents;
  }

  boolean isEmpty() {
    return count() == 0;
  }

  int count() {
    return controls.size() + data.size();
  }

  long controlBytes() {
    return controls.values().stream().mapToLong(ControlFile::bytes).sum();
  }

  long dataBytes() {
    return data.values().stream().mapToLong(Staged::bytes).sum();
  }
}
