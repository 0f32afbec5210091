package dev.platen.spool.connector;

import dev.platen.spool.pages.PrintOptions;
import org.jspecify.annotations.Nullable;

/** What is known after sending a parcel. A reason is a clause for the job's owner to read. */
public sealed interface Outcome {
  /**
   * The printer has the whole document.
   *
   * @param applied the options that it took on, with the number of copies that it will make
   * @param receipt the printer's own name for the job, if it can be {@linkplain Connector#follow
   *     followed}
   */
  record Delivered(PrintOptions applied, @Nullable String receipt) implements Outcome {
    public Delivered(PrintOptions applied) {
      this(applied, null);
    }
  }

  /** The printer surely printed nothing and may take the parcel later. Only this is sent again. */
  record NotTaken(String reason) implements Outcome {}

  /** The printer surely printed nothing and will never take this parcel. */
  record Rejected(String reason) implements Outcome {}

  /**
   * Some or all of the document may have printed.
   *
   * @param bytes how many a printer that prints as it reads has surely taken
   */
  record InDoubt(String reason, long bytes) implements Outcome {
    public InDoubt(String reason) {
      this(reason, 0);
    }
  }
}
