package dev.platen.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.platen.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @TempDir Path folder;

  @Test
  void listensOnLoopbackAndEmbedsItsDatabaseUntilToldOtherwise() {
    Settings settings = Settings.read(Map.of(), Map.of("PLATEN_DATABASE", ""));
    assertThat(settings.list(Settings.LISTEN)).containsExactly("localhost");
    assertThat(settings.get(Settings.PORT)).isEqualTo(8631);
    assertThat(settings.get(Settings.DATA)).isEqualTo(Path.of("platen-data").toAbsolutePath());
    assertThat(settings.find(Settings.DATABASE)).isEmpty();
  }

  @Test
  void prefersAFlagToAVariableAndAVariableToTheFile() throws IOException {
    String config = config("port: 1\nmax-job-size: 1K\nlisten: ['::1']\n");
    Settings settings =
        Settings.read(
            Map.of("--port", List.of("3")),
            Map.of("PLATEN_CONFIG", config, "PLATEN_PORT", "2", "PLATEN_MAX_JOB_SIZE", "2K"));
    assertThat(settings.get(Settings.PORT)).isEqualTo(3);
    assertThat(settings.get(Settings.MAX_JOB_SIZE)).isEqualTo(2048);
    assertThat(settings.list(Settings.LISTEN)).containsExactly("::1");
  }

  @Test
  void takesPathsInTheFileFromTheFilesFolder() throws IOException {
    String config = config("data: spool\nprinter-folders: [../out, /srv/scans]\n");
    Settings settings = Settings.read(Map.of("--config", List.of(config)), Map.of());
    assertThat(settings.get(Settings.DATA)).isEqualTo(folder.resolve("spool"));
    assertThat(settings.list(Settings.PRINTER_FOLDERS))
        .containsExactly(folder.resolveSibling("out"), Path.of("/srv/scans"));
  }

  @Test
  void leavesTheBlocksOfPluginsToTheirReader() throws IOException {
    String config = config("plugins: {print: []}\nprinter-commands: {fax: [sendfax]}\n");
    assertThat(Settings.read(Map.of(), Map.of("PLATEN_CONFIG", config)).configFile())
        .isEqualTo(Path.of(config));
  }

  @Test
  void namesTheSourceOfEveryMistake() throws IOException {
    String config = config("# A node\nprot: 631\nlog-level: loud\n");
    Map<String, List<String>> flags = Map.of("--config", List.of(config));
    assertThat(
            catchThrowableOfType(
                    SetupException.class, () -> Settings.read(flags, Map.of("PLATEN_PORT", "ipp")))
                .lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith(config + ":2: ").endsWith("did you mean port?"),
            line -> assertThat(line).startsWith(config + ":3: ").contains("warn, info or debug"),
            line -> assertThat(line).startsWith("platen: PLATEN_PORT: \"ipp\" is not a port"));
  }

  @ParameterizedTest
  @CsvSource({"1000, 1000", "500M, 524288000", "1.5 GiB, 1610612736", "2gb, 2147483648"})
  void readsSizes(String text, long bytes) {
    assertThat(SettingValues.bytes(text)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "--port, 65536",
    "--port, -1",
    "--max-job-size, 0",
    "--max-job-size, '1,5G'",
    "--max-job-size, 99999999999T",
    "--listen, localhost:631",
    "--listen, 127.0.0.1:631",
    "--database, mysql://db",
    "--data, ''"
  })
  void refusesAValueThatCannotBeMeant(String flag, String value) {
    assertThatThrownBy(() -> Settings.read(Map.of(flag, List.of(value)), Map.of()))
        .isInstanceOf(SetupException.class)
        .hasMessageStartingWith("platen: " + flag + ": ");
  }

  @Test
  void theManualHasEverySetting() {
    for (Setting<?> setting : Settings.all()) {
      assertThat(Needs.project().resolve("docs/configuration.md"))
          .content()
          .contains("| `" + setting.key() + "` |");
    }
  }

  private String config(String text) throws IOException {
    return Files.writeString(folder.resolve("platen.yaml"), text).toString();
  }
}
