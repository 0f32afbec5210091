package dev.platen.drivers.snmp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.platen.drivers.sending.Names;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.Variable;

/**
 * What an agent said, by column and by each row's last index. A value of a wrong type is absent.
 */
final class Table {
  private final Map<Column, NavigableMap<Integer, Variable>> cells = new EnumMap<>(Column.class);

  void put(Column column, int row, Variable value) {
    cells.computeIfAbsent(column, first -> new TreeMap<>()).put(row, value);
  }

  List<Integer> rows(Column column) {
    return List.copyOf(cells(column).keySet());
  }

  Optional<Integer> integer(Column column, int row) {
    return cells(column).get(row) instanceof Integer32 number
        ? Optional.of(number.getValue())
        : Optional.empty();
  }

  List<Integer> integers(Column column) {
    return rows(column).stream().flatMap(row -> integer(column, row).stream()).toList();
  }

  byte[] octets(Column column, int row) {
    return cells(column).get(row) instanceof OctetString octets ? octets.getValue() : new byte[0];
  }

  /** Printers write UTF-8 or Latin-1, whatever they declare. */
  String text(Column column, int row) {
    byte[] octets = octets(column, row);
    String text = new String(octets, UTF_8);
    return Names.shortLine(text.contains("\uFFFD") ? new String(octets, ISO_8859_1) : text);
  }

  List<String> texts(Column column) {
    return rows(column).stream()
        .map(row -> text(column, row))
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private Map<Integer, Variable> cells(Column column) {
    return cells.getOrDefault(column, Collections.emptyNavigableMap());
  }
}
