package dev.platen.drivers.provider;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.platen.drivers.program.Exchange;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Hears one run of {@code lookup_printers}. */
final class Lookup implements Exchange {
  private final List<Dest> heard = new ArrayList<>();

  @Override
  public void read(InputStream output) throws IOException {
    JsonObjects objects = new JsonObjects(output);
    for (JsonNode printer = objects.next(); printer != null; printer = objects.next()) {
      if (heard.size() == Provider.MOST_PRINTERS) {
        throw new IOException("listed more than " + Provider.MOST_PRINTERS + " printers");
      }
      if (!printer.isEmpty()) {
        heard.add(Dest.of(printer));
      }
    }
  }

  /** By id, in the provider's order. Of a printer that is listed twice, the first counts. */
  Map<String, Dest> printers() {
    Map<String, List<Dest>> byId = heard.stream().collect(groupingBy(dest -> dest.listed().id()));
    Map<String, Dest> printers = new LinkedHashMap<>();
    for (Dest dest : heard) {
      boolean shared =
          byId.getOrDefault(dest.listed().id(), List.of()).stream()
              .anyMatch(other -> !other.listed().name().equals(dest.listed().name()));
      Dest known = shared ? dest.toldApartByName() : dest;
      printers.putIfAbsent(known.listed().id(), known);
    }
    return printers;
  }
}
