package dev.platen.plugins;

import dev.platen.drivers.program.PrinterCommand;
import dev.platen.drivers.provider.ProviderSetup;
import dev.platen.yaml.Mistakes;
import dev.platen.yaml.Value;
import dev.platen.yaml.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a node's config file allows to run. Its other keys are for the settings to check.
 *
 * @param providers by {@link Addresses#key}
 * @param commands by {@link Addresses#key}
 */
record PluginConfig(
    Map<String, ProviderSetup> providers,
    Map<String, PrinterCommand> commands,
    ProgramLimits limits) {
  static final PluginConfig NONE = new PluginConfig(Map.of(), Map.of(), ProgramLimits.STANDARD);

  /** Blocks. Throws {@link InvalidPluginsException}. */
  static PluginConfig read(Path file, ConfigFiles files) {
    Mistakes mistakes = new Mistakes();
    Value root = Yaml.read(files.read(file), mistakes);
    ProgramLimits limits =
        Blocks.find(root, "program-limits")
            .map(value -> value.fields(ProgramLimits::read))
            .orElse(ProgramLimits.STANDARD);
    Map<String, ProviderSetup> providers = new LinkedHashMap<>();
    Blocks own = new Blocks(folderOf(file), limits, true);
    own.addProviders(root, providers);
    Map<String, PrinterCommand> commands = own.commands(root);

    List<String> prestos = new ArrayList<>();
    Optional<Value> presto = Blocks.find(root, "presto-config");
    presto
        .flatMap(value -> value.as(file::resolveSibling))
        .ifPresent(
            named -> {
              try {
                prestos.addAll(addPrestos(named, files.read(named), limits, providers));
              } catch (InvalidPluginsException unreadable) {
                presto.orElseThrow().refuse(String.valueOf(unreadable.getMessage()));
              }
            });
    List<String> lines = new ArrayList<>(lines(mistakes, file));
    lines.addAll(prestos);
    if (!lines.isEmpty()) {
      throw new InvalidPluginsException(lines);
    }
    return new PluginConfig(providers, commands, limits);
  }

  /** Adds the providers of Presto's {@code agent.conf}, and answers with its mistakes. */
  private static List<String> addPrestos(
      Path file, byte[] bytes, ProgramLimits limits, Map<String, ProviderSetup> providers) {
    Mistakes mistakes = new Mistakes();
    new Blocks(folderOf(file), limits, false)
        .addProviders(Yaml.read(withoutTabs(bytes), mistakes), providers);
    return lines(mistakes, file);
  }

  /** JSON may mix tabs with spaces, and YAML may not. In UTF-16, a 9 may be half of a letter. */
  private static byte[] withoutTabs(byte[] json) {
    byte[] spaced = json.clone();
    for (int at = 0; at < json.length; at++) {
      if (json[at] == 0) {
        return json;
      }
      spaced[at] = json[at] == '\t' ? (byte) ' ' : json[at];
    }
    return spaced;
  }

  private static List<String> lines(Mistakes mistakes, Path file) {
    return mistakes.list().stream().map(mistake -> mistake.in(file.toString())).toList();
  }

  private static Path folderOf(Path file) {
    return file.toAbsolutePath().resolveSibling("");
  }
}
