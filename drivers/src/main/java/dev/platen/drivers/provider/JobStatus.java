package dev.platen.drivers.provider;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One object of {@code start_job}.
 *
 * @param json all of it, since {@code cancel_job} gets it back
 * @param state IPP's {@code job-state}, RFC 8011 §5.3.7
 */
record JobStatus(String json, int state, @Nullable Integer pages) {
  static final int PENDING = 3;
  static final int PROCESSING = 5;
  static final int CANCELED = 7;
  static final int ABORTED = 8;
  static final int COMPLETED = 9;

  /** A failure's message is a clause that follows "it". */
  static JobStatus of(JsonNode status) throws IOException {
    int state = status.path("state").asInt();
    if (state < PENDING || state > COMPLETED) {
      throw new IOException("wrote a status without a state from 3 to 9");
    }
    int pages = status.path("pages").asInt(-1);
    return new JobStatus(status.toString(), state, pages < 0 ? null : pages);
  }

  boolean ended() {
    return state >= CANCELED;
  }

  boolean givenUp() {
    return state == CANCELED || state == ABORTED;
  }
}
