package dev.platen.drivers.program;

import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Fate;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PrintOptions;
import reactor.core.publisher.Mono;

/** Runs a command once for each parcel. Nothing is open between them, so it is its own link. */
record CommandConnector(PrinterCommand command, Programs programs, Allowance allowance)
    implements Connector, Link {
  // From sysexits(3).
  private static final int EX_DATAERR = 65;
  private static final int EX_TEMPFAIL = 75;

  @Override
  public PrintOptions honoured(Analysis document, PrintOptions wanted) {
    return command.applied(wanted).withCopies(wanted.copies());
  }

  @Override
  public Mono<Link> connect() {
    return programs.require(command.program()).thenReturn(this);
  }

  @Override
  public Mono<Outcome> send(Parcel parcel, Mono<Void> stop) {
    PrintOptions applied = command.applied(parcel.options());
    return Sending.unlessStopped(
        stop,
        () -> {
          Run run = programs.job(command.program(), allowance, new CommandInput(parcel, applied));
          return Sending.await(run.exit(), stop, () -> run.stop(Sending.STOPPED))
              .map(exit -> outcome(exit, applied));
        });
  }

  /** The receipt is the command's last line, which is all that can be known. */
  @Override
  public Mono<Fate> follow(String receipt, Parcel parcel, Mono<Void> cancel) {
    return Mono.just(new Fate.Unconfirmed(subject() + " said \"" + receipt + '"'));
  }

  @Override
  public void close() {}

  private Outcome outcome(Exit exit, PrintOptions applied) {
    String reason = exit.told(subject());
    return switch (exit.kind()) {
      case NOT_STARTED -> new Outcome.NotTaken(reason);
      case STOPPED -> new Outcome.InDoubt(reason);
      case BY_ITSELF ->
          switch (exit.status()) {
            case 0 ->
                new Outcome.Delivered(
                    applied, exit.lastWords().isEmpty() ? null : exit.lastWords());
            case EX_TEMPFAIL -> new Outcome.NotTaken(reason);
            case EX_DATAERR -> new Outcome.Rejected(reason);
            default -> new Outcome.InDoubt(reason);
          };
    };
  }

  private String subject() {
    return "the command " + command.name();
  }
}
