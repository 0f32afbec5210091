package dev.platen.lpd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.platen.tcp.Refusal;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

class ParsersTest {
  @Property(seed = "1179", tries = 300)
  void commandsAreTheSameWhereverTheBytesAreCut(
      @ForAll("commands") List<Command> commands,
      @ForAll boolean strayZeros,
      @ForAll @IntRange(min = 1, max = 40) int chunkBytes) {
    byte[] wire =
        commands.stream()
            .map(each -> (char) each.code() + each.operands() + (strayZeros ? "\n\0" : "\n"))
            .collect(Collectors.joining())
            .getBytes(ISO_8859_1);
    List<Command> found = new ArrayList<>();
    Command.Scanner scanner = new Command.Scanner();
    for (int at = 0; at < wire.length; at += chunkBytes) {
      ByteBuf chunk = Unpooled.wrappedBuffer(wire, at, Math.min(chunkBytes, wire.length - at));
      while (chunk.isReadable()) {
        Command command = scanner.read(chunk);
        if (command != null) {
          found.add(command);
          scanner = new Command.Scanner();
        }
      }
    }
    assertThat(found).isEqualTo(commands);
    assertThat(scanner.read(Unpooled.EMPTY_BUFFER)).isEqualTo(Command.END);
  }

  @Property(seed = "1179", tries = 300)
  void everyFileIsPrintedAsOftenAsItHasPrintLines(@ForAll("printLines") List<String> names) {
    ControlFile control =
        ControlFile.parse(
            names.stream()
                .map(name -> "l" + name + "\nU" + name + "\n")
                .collect(Collectors.joining()));
    assertThat(
            Collections.nCopies(control.copies(), control.files()).stream().flatMap(List::stream))
        .containsExactlyInAnyOrderElementsOf(names);
  }

  @Property(seed = "1179", tries = 300)
  void anyBytesAreAControlFileOrARefusal(@ForAll byte[] bytes) {
    try {
      assertThat(ControlFile.parse(new String(bytes, ISO_8859_1)).files()).isNotEmpty();
    } catch (Refusal refusal) {
      assertThat(refusal).hasMessageContaining("names nothing to print");
    }
  }

  @Property(seed = "1179", tries = 300)
  void sizesBeyond32BitsAreBelieved(
      @ForAll @LongRange(min = 1L << 32, max = 99_999_999_999L) long size) {
    FileHeader file = FileHeader.of(new Command(3, "00" + size + " dfA001my desk"));
    assertThat(file).isEqualTo(new FileHeader(size, "dfA001my desk"));
    assertThat(file.endsAtTheClose()).isFalse();
  }

  @Example
  void moreCopiesThanAJobMayHaveAreRefused() {
    assertThat(ControlFile.parse("ldfA\n".repeat(999)).copies()).isEqualTo(999);
    assertThatThrownBy(() -> ControlFile.parse("ldfA\n".repeat(1000)))
        .hasMessage("Ask for at most 999 copies, not 1000.");
  }

  @Provide
  Arbitrary<List<Command>> commands() {
    Arbitrary<String> operands = Arbitraries.strings().withCharRange(' ', 'ÿ').ofMaxLength(30);
    return Combinators.combine(Arbitraries.integers().between(1, 5), operands.map(String::trim))
        .as(Command::new)
        .list()
        .ofMaxSize(6);
  }

  @Provide
  Arbitrary<List<String>> printLines() {
    return Arbitraries.of("dfA", "dfB", "dfC").list().ofMinSize(1).ofMaxSize(8);
  }
}
