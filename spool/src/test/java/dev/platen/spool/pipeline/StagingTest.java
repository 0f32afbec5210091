package dev.platen.spool.pipeline;

import static dev.platen.testing.TestSpool.body;
import static dev.platen.testing.TestSpool.submission;
import static dev.platen.testing.TestSpool.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.platen.spool.job.Job;
import dev.platen.spool.job.Stage;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pipeline.Staging.Staged;
import dev.platen.spool.site.Access;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.QueueSettings;
import dev.platen.testing.TestSpool;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagingTest {
  private static final QueueSettings PRICED = QueueSettings.priced(TestSpool.TARIFF);
  private TestSpool server;

  @BeforeEach
  void start(@TempDir Path folder) {
    server = new TestSpool(folder);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void aDocumentListedTwiceIsPrintedAndChargedTwiceHoweverShortTheWaitForItsCount() {
    Staged essay = stage(text(2));
    Job job = print(server.queue("hall", PRICED, "laser"), essay, stage(text(1)), essay);

    Job done = server.awaitStage(job.id(), Stage.COMPLETED);
    assertThat(done.progress().used().cost()).hasToString("0.25");
    assertThat(server.printers.named("laser").taken)
        .extracting(taken -> taken.bytes)
        .containsExactly(text(2), text(1), text(2));
    TestSpool.soon().until(() -> server.storedFiles().isEmpty());
  }

  @Test
  void aJobThatMayNotEnterLeavesNoFile() {
    Access login = new Access(Access.Login.PASSWORD, Access.Crowd.NOBODY, Access.Crowd.NOBODY);
    Queue staff = server.queue("staff", PRICED.with(login), "laser");
    Staged essay = stage(text(2));
    assertThat(server.storedFiles()).hasSize(1);

    assertThatThrownBy(() -> print(staff, essay)).hasMessageContaining("needs a login");
    assertThat(server.storedFiles()).isEmpty();
  }

  private Staged stage(byte[] document) {
    return server.spool.staging().store(body(document), 0).block();
  }

  private Job print(Queue queue, Staged... documents) {
    Submission submission = submission(queue, "alice", PrintOptions.NONE);
    return server.spool.staging().print(submission, List.of(documents), Duration.ZERO).block();
  }
}
