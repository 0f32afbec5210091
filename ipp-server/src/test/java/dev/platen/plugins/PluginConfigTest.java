package dev.platen.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.platen.drivers.program.PrinterCommand;
import dev.platen.drivers.program.Program;
import dev.platen.drivers.provider.ProviderSetup;
import dev.platen.spool.site.Listing;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginConfigTest {
  private static final String PRESTO =
      """
      {"plugins":{"print":[{"name":"Night Shift",
        "lookup_printers":{"path":"C:\\\\Tools\\\\node","args":["\\/opt\\/p.js","--list"]},
        "start_job":{"path":"node","args":[]},"cancel_job":{"path":"node"}}]}}
      """;

  @TempDir Path folder;

  @Test
  void takesPrestosJsonAsTheConfigFile() throws IOException {
    ProviderSetup setup = read(PRESTO).providers().get("night-shift");
    assertThat(setup.lookup().program())
        .isEqualTo(new Program("C:\\Tools\\node", List.of("/opt/p.js", "--list"), folder));
    assertThat(setup.cancel().program().path()).isEqualTo("node");
  }

  @Test
  void takesProvidersFromPrestosOwnFileAndPassesOverItsOtherKeys() throws IOException {
    Path agent = Files.createDirectory(folder.resolve("etc")).resolve("agent.conf");
    Files.writeString(agent, PRESTO.replace("{\"print", "{\n\t\"directory\": [],\n \t\"print"));
    ProviderSetup setup = read("presto-config: etc/agent.conf").providers().get("night-shift");
    assertThat(setup.start().program().folder()).isEqualTo(agent.getParent());

    Files.writeString(agent, PRESTO.replace("\"start_job", "\"begin_job"));
    assertThat(mistakes("presto-config: etc/agent.conf"))
        .containsExactly(agent + ":1: An item of print has no start_job; add it.");
  }

  @Test
  void readsCommandsAndLimits() throws IOException {
    PluginConfig config =
        read(
            """
            port: 631
            printer-commands:
              Fax_1: [sendfax, -n, "two words"]
              cups: {run: [./to-cups], applies: [copies, Sides]}
            program-limits: {job-time: 10 min, output: 2M, lookup-time: 5s}
            """);
    assertThat(config.commands().get("fax_1").program().arguments())
        .containsExactly("-n", "two words");
    assertThat(config.commands().get("cups").applies())
        .containsExactlyInAnyOrder(PrinterCommand.Option.COPIES, PrinterCommand.Option.SIDES);
    assertThat(config.limits().job().time()).isEqualTo(Duration.ofMinutes(10));
    assertThat(config.limits().lookup().time()).isEqualTo(Duration.ofSeconds(5));
    assertThat(config.limits().lookup().output()).isEqualTo(2 << 20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plugins: {prnt: []}                                  | did you mean print?
          plugins: {print: [{name: “A”}]}                      | Curly quotes
          plugins: {print: [{name: A, start_job: {path: a}}]}  | has no lookup_printers
          plugins: {print: [{start_job: {path: "C:\\node"}}]}  | write each backslash twice
          plugins: {print: [{name: null}]}                     | has no name
          plugins: {print: [{name: ""}]}                       | a letter or a digit
          printer-commands: {fax: sendfax -n}                  | no shell splits it
          printer-commands: {fax: []}                          | names no program
          printer-commands: {my fax: [a]}                      | as in my-fax
          printer-commands: {fax: [a], FAX: [b]}               | also known as fax
          printer-commands: {fax: {run: [a], applies: [gloss]}} | is not an option
          program-limits: {job-time: 30}                       | such as 30s
          presto-config: none.conf                             | Cannot read
          """)
  void namesTheLineAndTheCureOfAMistake(String line, String cure) {
    assertThat(mistakes("# A node\n" + line))
        .allMatch(each -> each.startsWith(folder.resolve("platen.yaml") + ":2: "))
        .anyMatch(each -> each.contains(cure));
  }

  @ParameterizedTest
  @CsvSource({
    "command://lp, 'add it under printer-commands in the node''s config file, or use one of [fax]'",
    "command://fax/more, with nothing after it",
    "command:fax, This node has no command",
    "provider://acme/1, add it under plugins.print"
  })
  void anAddressCanOnlyChooseAmongWhatTheFileAllows(URI address, String cure) throws IOException {
    try (Plugins plugins = Plugins.read(file("printer-commands: {fax: [sendfax]}"))) {
      assertThat(Plugins.handles(address)).isTrue();
      assertThatThrownBy(() -> plugins.forAddress(address))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining(cure);
    }
  }

  @Property(seed = "4", tries = 300)
  void anyNameBecomesLegalAndAnyIdSurvivesItsAddress(@ForAll String name, @ForAll String id) {
    String legal = Addresses.legal(name);
    assertThat(legal).matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._-]*");
    assertThat(legal.getBytes(UTF_8).length).isLessThanOrEqualTo(120);
    URI address = Addresses.of(Addresses.key(name), id);
    assertThat(Addresses.owner(address)).isEqualTo(Addresses.key(name));
    assertThat(Addresses.id(address)).isEqualTo(id);
  }

  @Property(seed = "4", tries = 300)
  void aWithdrawnListingComesBackAsItWas(
      @ForAll String description, @ForAll String location, @ForAll boolean advertised) {
    Listing listing = new Listing(description, location, advertised, false);
    assertThat(Withdrawal.restored(Withdrawal.withdrawn(listing))).isEqualTo(listing);
  }

  private List<String> mistakes(String text) {
    return catchThrowableOfType(InvalidPluginsException.class, () -> read(text)).lines();
  }

  private PluginConfig read(String text) throws IOException {
    return PluginConfig.read(file(text), new ConfigFiles());
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("platen.yaml"), text);
  }
}
