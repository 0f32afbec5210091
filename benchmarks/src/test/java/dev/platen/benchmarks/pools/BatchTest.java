package dev.platen.benchmarks.pools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.benchmarks.pools.Batch.Document;
import java.util.List;
import org.junit.jupiter.api.Test;

class BatchTest {
  private static final List<Engine> ENGINES = List.of(new Engine(10, true), new Engine(30, false));

  @Test
  void theIdealSharesPagesBySpeedUnlessColourIsTheBottleneck() {
    assertThat(
            new Batch(List.of(new Document(5, true), new Document(35, false)))
                .idealSeconds(ENGINES))
        .isEqualTo(60);
    assertThat(
            new Batch(List.of(new Document(20, true), new Document(20, false)))
                .idealSeconds(ENGINES))
        .isEqualTo(120);
  }
}
