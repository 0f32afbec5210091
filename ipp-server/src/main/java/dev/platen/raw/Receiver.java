package dev.platen.raw;

import dev.platen.spool.job.Ticket;
import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.pipeline.Staging.Staged;
import dev.platen.spool.pipeline.Submission;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.UserName;
import dev.platen.tcp.Connection;
import dev.platen.tcp.Gate;
import dev.platen.tcp.Limits;
import dev.platen.tcp.Pace;
import dev.platen.tcp.Refusal;
import io.netty.buffer.ByteBuf;
import java.util.List;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Turns a raw connection into a job. Nothing is ever written back: a reply that the sender left
 * unread would turn its close into a reset, and its job into a broken one.
 *
 * <p>Some senders never close. If they fall quiet where a job can end, it is printed, and the
 * connection stays open for another. If they fall silent anywhere else, nobody can say whether the
 * job is whole, so it is kept but held.
 */
record Receiver(String queueName, UserName owner, Gate gate, Spool spool, Limits limits) {
  private enum Ending {
    CLOSED,
    QUIET,
    STALLED
  }

  Mono<Void> serve(Connection connection) {
    return awaitJob(connection)
        // Silent from the start, or the server is stopping. A reset warns off a late sender.
        .onErrorComplete()
        .flatMap(begun -> begun ? jobs(connection) : Mono.just(Ending.CLOSED))
        .flatMap(ending -> ending == Ending.CLOSED ? connection.finish() : Mono.empty());
  }

  /** Answers with how the last one ended. */
  private Mono<Ending> jobs(Connection connection) {
    return gate.toPrintTo(queueName, connection.sender())
        .flatMap(queue -> new Arrival(connection, queue).receive())
        .filterWhen(
            ending ->
                ending == Ending.QUIET
                    ? awaitJob(connection).onErrorReturn(false).map(another -> !another)
                    : Mono.just(true))
        .repeat()
        .next()
        .map(ending -> ending == Ending.QUIET ? Ending.CLOSED : ending);
  }

  private Mono<Boolean> awaitJob(Connection connection) {
    return connection.next(Pace.idleFor(limits.data())).map(ByteBuf::isReadable);
  }

  /** One job on its way in. */
  private final class Arrival {
    private final PjlHeader header = new PjlHeader();
    private final Tail tail = new Tail();
    private final Pace flowing = Pace.kilobyteEvery(limits.data());
    private final Connection connection;
    private final Queue queue;
    private Ending ending = Ending.CLOSED;

    Arrival(Connection connection, Queue queue) {
      this.connection = connection;
      this.queue = queue;
    }

    Mono<Ending> receive() {
      return spool
          .staging()
          .store(bytes(), 0)
          .flatMap(
              stored ->
                  header.hasDocument() ? print(stored) : spool.staging().discard(List.of(stored)))
          .then(Mono.fromSupplier(() -> ending));
    }

    private Flux<ByteBuf> bytes() {
      return connection
          .bytesToTheClose(() -> looksWhole() ? Pace.within(limits.quiet()) : flowing)
          .doOnNext(header::read)
          .doOnNext(tail::read)
          .doOnError(
              Refusal::tooSlow, silence -> ending = looksWhole() ? Ending.QUIET : Ending.STALLED)
          .onErrorComplete(Refusal::tooSlow);
    }

    private boolean looksWhole() {
      return header.hasDocument() && tail.endsAJob(header.opensAJob());
    }

    private Mono<Void> print(Staged document) {
      Ticket ticket = connection.ticket(header.jobName(), 1).withHold(ending == Ending.STALLED);
      Submission submission = new Submission(queue, header.owner().orElse(owner), ticket);
      return spool.staging().print(submission, List.of(document), limits.count()).then();
    }
  }
}
