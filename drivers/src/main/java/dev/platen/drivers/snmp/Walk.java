package dev.platen.drivers.snmp;

import java.util.ArrayList;
import java.util.List;
import org.snmp4j.PDU;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.VariableBinding;
import reactor.core.publisher.Mono;

/** Reads columns side by side, so that a printer is asked about as often as it has supplies. */
final class Walk {
  static final int MOST_ROWS = 32;

  /** Where one column has got to. Only what lies under {@code root} belongs to it. */
  private record Cursor(Column column, OID root, OID at, int rows) {}

  private final Agent agent;
  private final Table table = new Table();
  private final List<Cursor> open = new ArrayList<>();
  private int width = Column.values().length;

  private Walk(Agent agent) {
    this.agent = agent;
  }

  /** One column, for all devices. */
  static Mono<Table> column(Agent agent, Column column) {
    Walk walk = new Walk(agent);
    walk.open.add(new Cursor(column, column.oid(), column.oid(), 0));
    return walk.toTheEnd();
  }

  /** All columns, for one device. */
  static Mono<Table> device(Agent agent, int device) {
    Walk walk = new Walk(agent);
    for (Column column : Column.values()) {
      OID root = column.oid().append(device);
      // In these tables the device is the row itself, so it is what follows the one before.
      boolean isRow = column.compareTo(Column.ERROR_STATE) <= 0;
      walk.open.add(new Cursor(column, root, isRow ? column.oid().append(device - 1) : root, 0));
    }
    return walk.toTheEnd();
  }

  /** Each round reads a row, ends a column or narrows the requests, so they come to an end. */
  private Mono<Table> toTheEnd() {
    return Mono.defer(this::round).repeat(() -> !open.isEmpty()).then(Mono.just(table));
  }

  private Mono<PDU> round() {
    List<Cursor> asked = List.copyOf(open.subList(0, Math.min(width, open.size())));
    return agent
        .next(asked.stream().map(Cursor::at).toList())
        .doOnNext(answer -> take(asked, answer));
  }

  private void take(List<Cursor> asked, PDU answer) {
    int culprit = answer.getErrorIndex() - 1;
    if (answer.getErrorStatus() == PDU.noError && answer.size() == asked.size()) {
      open.removeAll(asked);
      for (int i = 0; i < asked.size(); i++) {
        advance(asked.get(i), answer.get(i));
      }
    } else if (answer.getErrorStatus() != PDU.tooBig && culprit >= 0 && culprit < asked.size()) {
      // How SNMPv1 says that nothing follows.
      open.remove(culprit);
    } else if (asked.size() > 1) {
      width = asked.size() / 2;
    } else {
      open.remove(0);
    }
  }

  private void advance(Cursor cursor, VariableBinding found) {
    OID oid = found.getOid();
    if (!found.isException() && oid.startsWith(cursor.root) && oid.compareTo(cursor.at) > 0) {
      table.put(cursor.column, oid.last(), found.getVariable());
      if (cursor.rows + 1 < MOST_ROWS) {
        open.add(new Cursor(cursor.column, cursor.root, oid, cursor.rows + 1));
      }
    }
  }
}
