package dev.platen.plugins;

import dev.platen.drivers.program.Programs;
import dev.platen.drivers.provider.Provider;
import dev.platen.drivers.provider.ProviderSetup;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/** The providers that the config names now, and their look-ups. One thread at a time changes it. */
final class Roster {
  private final Programs programs;
  private final Map<String, Disposable> lookups = new HashMap<>();
  private volatile Map<String, Provider> providers = Map.of();

  Roster(Programs programs) {
    this.programs = programs;
  }

  /** By {@link Addresses#key}, in the file's order. */
  Map<String, Provider> providers() {
    return providers;
  }

  /** A provider that keeps its name keeps its list and its jobs. Runs nothing. */
  void take(Map<String, ProviderSetup> setups) {
    Map<String, Provider> next = new LinkedHashMap<>();
    setups.forEach(
        (key, setup) -> {
          Provider provider = providers.getOrDefault(key, new Provider(setup, programs));
          provider.change(setup);
          next.put(key, provider);
        });
    providers = next;
  }

  /** Asks each provider now and from time to time, so that a slow one holds up no other. */
  void askAll(ProgramLimits limits, Runnable afterEach) {
    stopAsking();
    providers.forEach(
        (key, provider) ->
            lookups.put(
                key,
                provider
                    .lookUp()
                    .then(Mono.fromRunnable(afterEach))
                    .then(Mono.delay(limits.interval()))
                    .repeat()
                    .subscribe()));
  }

  void stopAsking() {
    lookups.values().forEach(Disposable::dispose);
    lookups.clear();
  }
}
