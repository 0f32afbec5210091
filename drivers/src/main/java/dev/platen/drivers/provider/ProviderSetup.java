package dev.platen.drivers.provider;

import dev.platen.drivers.program.Allowance;
import dev.platen.drivers.program.Program;
import org.jspecify.annotations.Nullable;

/** One entry of {@code plugins.print}, with the limits of its programs. */
public record ProviderSetup(String name, Step lookup, Step start, @Nullable Step cancel) {
  /** One of a provider's three commands. */
  public record Step(Program program, Allowance allowance) {}

  String subject() {
    return "the provider " + name;
  }
}
