package dev.platen.lpd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.pipeline.Submission;
import dev.platen.spool.site.Queue;
import dev.platen.tcp.Connection;
import dev.platen.tcp.Limits;
import dev.platen.tcp.Pace;
import dev.platen.tcp.Refusal;
import dev.platen.tcp.Refusal.Reason;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One connection's "receive job", RFC 1179 §6: control and data files in any order, for any number
 * of jobs. Its steps run one after another, though not on one thread.
 */
final class ReceiveJob {
  static final int CONTROL_BYTES = 128 << 10;
  static final int SUBCOMMANDS = 10_000;

  private static final int ABORT = 1;
  private static final int CONTROL_FILE = 2;
  private static final int DATA_FILE = 3;

  /** How long a lone zero byte may still turn out to begin a file of unknown size. */
  private static final Duration AFTER_ZERO = Duration.ofSeconds(2);

  private final Connection connection;
  private final Queue queue;
  private final Spool spool;
  private final Limits limits;
  private final WaitingFiles waiting = new WaitingFiles();
  private int subcommands;
  private boolean streaming;

  ReceiveJob(Connection connection, Queue queue, Spool spool, Limits limits) {
    this.connection = connection;
    this.queue = queue;
    this.spool = spool;
    this.limits = limits;
  }

  /** Ends when the sender does. After an error, nothing is left of the jobs that were not whole. */
  Mono<Void> run() {
    return acknowledge()
        .thenMany(Mono.defer(this::nextCommand).flatMap(this::obey).repeat())
        .takeUntil(Command.END::equals)
        .then()
        .onErrorResume(failure -> discard().then(Mono.error(failure)));
  }

  /** Whether the sender has begun a file that it ends by closing. */
  boolean streaming() {
    return streaming;
  }

  /** Between jobs nothing is at stake, so however the sender leaves, it is no refusal. */
  private Mono<Command> nextCommand() {
    if (subcommands == 0 || !waiting.isEmpty()) {
      return Command.read(connection, Pace.within(limits.data()));
    }
    Pace pace = Pace.idleFor(limits.data());
    return connection
        .next(pace)
        .hasElement()
        .onErrorReturn(false)
        .flatMap(more -> more ? Command.read(connection, pace) : Mono.just(Command.END));
  }

  private Mono<Command> obey(Command command) {
    if (command.equals(Command.END)) {
      return waiting.isEmpty() ? Mono.just(command) : Mono.error(neverWhole());
    }
    if (++subcommands > SUBCOMMANDS) {
      throw tooLarge("A connection takes %,d files; send the rest on another.", SUBCOMMANDS);
    }
    Mono<Void> step =
        switch (command.code()) {
          case ABORT -> discard();
          case CONTROL_FILE -> controlFile(FileHeader.of(command));
          case DATA_FILE -> dataFile(FileHeader.of(command));
          default -> Mono.error(command.unknown());
        };
    // A sender that has left cannot hear the acknowledgement, but its job stands.
    return step.then(Mono.defer(this::printWhatIsWhole))
        .then(acknowledge().onErrorComplete())
        .thenReturn(command);
  }

  /** The owner is checked at once, so that a refused job's data need not be sent at all. */
  private Mono<Void> controlFile(FileHeader file) {
    if (file.size() > CONTROL_BYTES - waiting.controlBytes()) {
      throw tooLarge("Control files may have %,d bytes; ask for fewer files.", CONTROL_BYTES);
    }
    return acknowledge()
        .thenMany(counted(file))
        .collect(StringBuilder::new, (octets, chunk) -> octets.append(chunk.toString(ISO_8859_1)))
        .map(octets -> ControlFile.parse(octets.toString()))
        .doOnNext(control -> waiting.add(file.name(), control))
        .flatMap(control -> spool.validate(submission(control)));
  }

  private Mono<Void> dataFile(FileHeader file) {
    long earlierBytes = waiting.dataBytes();
    long mostBytes = spool.limits().jobBytes();
    if (waiting.count() > spool.limits().documents()) {
      throw tooLarge("A job holds at most %,d files; split it.", spool.limits().documents());
    }
    streaming = file.endsAtTheClose();
    if (!streaming && file.size() > mostBytes - earlierBytes) {
      throw tooLarge("The job is larger than the limit of %,d bytes; split it.", mostBytes);
    }
    return acknowledge()
        .then(spool.staging().store(streaming ? streamed(file) : counted(file), earlierBytes))
        .switchIfEmpty(Mono.error(ReceiveJob::emptyFile))
        .flatMap(document -> spool.staging().discard(waiting.add(file.name(), document)));
  }

  /** A zero ends the file. CUPS in stream mode closes instead, which is as good: all has come. */
  private Flux<ByteBuf> counted(FileHeader file) {
    return connection
        .bytes(file.size())
        .concatWith(
            connection
                .next(Pace.within(limits.data()))
                .filter(chunk -> chunk.isReadable() && chunk.readByte() != 0)
                .flatMap(notZero -> Mono.error(wrongSize(file))));
  }

  private Flux<ByteBuf> streamed(FileHeader file) {
    Pace pace = Pace.kilobyteEvery(limits.data());
    Flux<ByteBuf> rest = connection.bytesToTheClose(() -> pace);
    return file.size() == 0 ? unlessEmpty(pace).concatWith(rest) : rest;
  }

  /** A file that truly has size 0 is a lone zero, after which its sender waits for an answer. */
  private Mono<ByteBuf> unlessEmpty(Pace pace) {
    return connection
        .next(pace)
        .filter(first -> first.readableBytes() == 1 && first.getByte(first.readerIndex()) == 0)
        .doOnNext(zero -> zero.skipBytes(1))
        .flatMap(
            zero ->
                connection
                    .next(Pace.within(AFTER_ZERO))
                    .filter(ByteBuf::isReadable)
                    .onErrorComplete(Refusal::tooSlow)
                    .switchIfEmpty(Mono.error(ReceiveJob::emptyFile)))
        .map(more -> Unpooled.wrappedBuffer(new byte[1]));
  }

  private Mono<Void> printWhatIsWhole() {
    return Mono.justOrEmpty(waiting.takeWhole())
        .flatMap(
            job ->
                spool.staging().print(submission(job.control()), job.documents(), limits.count()))
        .then();
  }

  private Submission submission(ControlFile control) {
    return new Submission(
        queue, control.owner(), connection.ticket(control.jobName(), control.copies()));
  }

  private Mono<Void> discard() {
    return spool.staging().discard(waiting.takeAll());
  }

  private Mono<Void> acknowledge() {
    return connection.send(new byte[1]);
  }

  private static Refusal tooLarge(String message, long limit) {
    return new Refusal(Reason.TOO_LARGE, message.formatted(limit));
  }

  private static Refusal emptyFile() {
    return new Refusal(Reason.EMPTY, "The file is empty; check it and print it again.");
  }

  private static Refusal wrongSize(FileHeader file) {
    return new Refusal(
        Reason.MALFORMED,
        "A file did not end after the %,d bytes announced; it may have changed, so send it again."
            .formatted(file.size()));
  }

  private static Refusal neverWhole() {
    return new Refusal(
        Reason.BROKEN_OFF,
        "The connection ended before a job had its control file and every data file named there; send it again.");
  }
}
