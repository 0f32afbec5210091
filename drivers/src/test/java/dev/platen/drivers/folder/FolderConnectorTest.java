package dev.platen.drivers.folder;

import static dev.platen.drivers.Printing.PATIENCE;
import static dev.platen.drivers.Printing.named;
import static dev.platen.drivers.Printing.pdf;
import static dev.platen.drivers.Printing.send;
import static dev.platen.spool.pages.PrintOptions.NONE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.platen.drivers.Drivers;
import dev.platen.drivers.Printing;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome.Delivered;
import dev.platen.spool.connector.Outcome.NotTaken;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.connector.PrinterAwayException;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class FolderConnectorTest {
  @TempDir Path spool;
  @TempDir Path outside;
  private Path allowed;
  private Parcel parcel;
  @AutoClose private Drivers drivers;

  @BeforeEach
  void allowAFolder() throws IOException {
    allowed = Files.createDirectory(spool.resolve("printed files"));
    drivers = new Drivers(List.of(allowed));
    parcel = pdf(spool, NONE.withCopies(2));
  }

  @Test
  void writesOneUnchangedCopyAndMakesSubFolders() {
    Path folder = allowed.resolve("a/b");
    assertThat(send(at(folder), named(parcel, "alice", "Year end.PDF")))
        .isEqualTo(new Delivered(NONE));
    assertThat(folder.toFile().list()).containsExactly("42-1-Year-end.pdf");
    assertThat(folder.resolve("42-1-Year-end.pdf")).hasSameBinaryContentAs(parcel.file());
  }

  @Test
  void honoursNothingButCopies() {
    PrintOptions wanted = new PrintOptions(2, Sides.TWO_SIDED_LONG_EDGE, true, null);
    assertThat(at(allowed).honoured(parcel.document(), wanted)).isEqualTo(NONE.withCopies(2));
  }

  @Test
  void makesAnyJobNameSafe() {
    for (String name : List.of("../../up/\0$(x)\n", "", "x".repeat(999))) {
      send(at(allowed), named(parcel, "alice", name));
    }
    assertThat(allowed.toFile().list())
        .containsExactlyInAnyOrder("42-1-up-x.pdf", "42-1.pdf", "42-1-" + "x".repeat(100) + ".pdf");
    assertThat(send(at(allowed), named(parcel, "alice", "印刷é".repeat(99))))
        .isInstanceOf(Delivered.class);
  }

  @Test
  void neverOverwritesEvenInARace() throws IOException {
    Path earlier = Files.writeString(allowed.resolve("42-1-Report.pdf"), "earlier");
    Flux.range(0, 8)
        .flatMap(each -> Printing.sending(at(allowed), parcel, Mono.never()))
        .blockLast(PATIENCE);
    assertThat(earlier).hasContent("earlier");
    assertThat(allowed.toFile().list()).hasSize(9).contains("42-1-Report~9.pdf");
  }

  @Test
  void refusesAnAddressOutsideTheAllowedFolders() {
    String base = allowed.toUri().toString().replaceFirst("/$", "");
    for (String address : List.of(base + "/../x", base + "/%2E%2E/x", base + "-too")) {
      assertThatThrownBy(() -> drivers.forAddress(URI.create(address)))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("add it to printer-folders in the node's config file");
    }
  }

  @Test
  void followsNoLinkOutAndCreatesNothingThere() throws IOException {
    Files.createSymbolicLink(allowed.resolve("link"), outside);
    assertThatThrownBy(() -> send(at(allowed.resolve("link/sub")), parcel))
        .isInstanceOf(PrinterAwayException.class)
        .hasMessageContaining("printer-folders");
    assertThat(outside).isEmptyDirectory();
  }

  @Test
  void followsALinkThatTheAdministratorAllowed() throws IOException {
    Files.delete(allowed);
    Files.createSymbolicLink(allowed, outside);
    assertThat(send(at(allowed.resolve("sub")), parcel)).isInstanceOf(Delivered.class);
    assertThat(outside.resolve("sub/42-1-Report.pdf")).exists();
  }

  @Test
  void aMissingMountIsAwayOrNotTakenAndIsNotCreated() throws IOException {
    Link link = at(allowed).connect().block(PATIENCE);
    Files.delete(allowed);
    assertThat(link.send(parcel, Mono.never()).block(PATIENCE)).isInstanceOf(NotTaken.class);
    assertThatThrownBy(() -> send(at(allowed.resolve("sub")), parcel))
        .isInstanceOf(PrinterAwayException.class)
        .hasMessageContaining("mount its disk");
    assertThat(allowed).doesNotExist();
  }

  @Test
  void aStopLeavesNoFile() {
    assertThat(send(at(allowed), parcel, Mono.empty())).isInstanceOf(NotTaken.class);
    assertThat(allowed).isEmptyDirectory();
  }

  @Test
  void aCopyThatFailsLeavesNoFile() throws IOException {
    try (FileChannel document = FileChannel.open(parcel.file());
        Draft draft = new Draft(allowed)) {
      assertThatThrownBy(() -> draft.fill(document, parcel.bytes() + 1, () -> true))
          .isInstanceOf(IOException.class);
    }
    assertThat(allowed).isEmptyDirectory();
  }

  @Test
  void sweepsWhatACrashLeftButNotWhatAnotherNodeIsWriting() throws IOException {
    Files.createFile(allowed.resolve(".platen-dead-1.part"));
    Files.createFile(allowed.resolve("download.part"));
    try (FileChannel live =
        FileChannel.open(allowed.resolve(".platen-live-1.part"), CREATE, WRITE)) {
      live.lock();
      at(allowed).connect().block(PATIENCE).close();
    }
    assertThat(allowed.toFile().list())
        .containsExactlyInAnyOrder(".platen-live-1.part", "download.part");
  }

  private Connector at(Path folder) {
    return drivers.forAddress(folder.toUri());
  }
}
