package dev.platen.spool.pipeline;

import static dev.platen.testing.TestSpool.body;
import static dev.platen.testing.TestSpool.submission;
import static dev.platen.testing.TestSpool.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.job.Job;
import dev.platen.spool.job.Stage;
import dev.platen.spool.pages.PrintOptions;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

class OpenJobTimeOutTest extends SpoolFixture {
  @Override
  SpoolLimits limits() {
    return new SpoolLimits(1 << 20, 3, Duration.ofSeconds(3), Duration.ofMillis(100));
  }

  @Test
  void anEmptyJobIsAbortedOneWithDocumentsIsHeldAndASlowUploadIsLeftAlone() {
    Job slow = open();
    Sinks.Empty<Void> end = Sinks.empty();
    test.spool
        .addDocument(
            slow.id(), ALICE, body(text(1)).concatWith(end.asMono().thenMany(Flux.empty())), true)
        .subscribe();
    Job empty = open();
    Job unfinished = open();
    test.spool.addDocument(unfinished.id(), ALICE, body(text(2)), false).block();

    test.awaitStage(empty.id(), Stage.ABORTED);
    assertThat(test.awaitStage(unfinished.id(), Stage.HELD).status().message())
        .contains("last document");
    end.tryEmitEmpty();
    test.awaitStage(slow.id(), Stage.COMPLETED);
    test.spool.release(unfinished.id(), ALICE).block();

    test.awaitStage(unfinished.id(), Stage.COMPLETED);
    assertAliceHas("4.85", "0.00");
  }

  private Job open() {
    return test.spool.create(submission(hall, "alice", PrintOptions.NONE)).block();
  }
}
