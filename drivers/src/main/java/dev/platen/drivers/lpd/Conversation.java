package dev.platen.drivers.lpd;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.platen.drivers.pjl.RawJob;
import dev.platen.drivers.sending.Limits;
import dev.platen.drivers.wire.Ending;
import dev.platen.drivers.wire.Ending.Cause;
import dev.platen.drivers.wire.Ending.Reach;
import dev.platen.drivers.wire.Listener;
import dev.platen.drivers.wire.Piece;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.pages.PrintOptions;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * "Receive a printer job", RFC 1179 §5.2 and §6. The receiver answers each step with one byte, zero
 * for yes, and only then gets the next.
 *
 * <pre>
 * 02 queue LF | 02 size SP cfA… LF | control file 00 | 03 size SP dfA… LF | data 00
 * </pre>
 *
 * Printers that act as a daemon print data as it comes, with or without a control file. So whatever
 * goes wrong after the go-ahead for the data leaves the job in doubt.
 */
final class Conversation implements Listener {
  /** LPRng's "do not try again". No other refusal says whether it will last. */
  private static final int FOR_GOOD = 3;

  private final String queue;
  private final PrintOptions applied;
  private final List<List<Piece>> steps;
  private final int dataStep;
  private int agreed;
  private int refusal;

  Conversation(String queue, ControlFile control, RawJob job, boolean dataFirst) {
    this.queue = queue;
    this.applied = job.applied();
    List<Piece> open = text("\2" + queue + "\n");
    int controlBytes = control.text().getBytes(UTF_8).length;
    List<Piece> offerControl = text("\2" + controlBytes + " " + control.name() + "\n");
    List<Piece> sendControl = text(control.text() + "\0");
    List<Piece> offerData = text("\3" + job.length() + " " + control.dataName() + "\n");
    List<Piece> sendData = Stream.concat(job.pieces().stream(), text("\0").stream()).toList();
    steps =
        dataFirst
            ? List.of(open, offerData, sendData, offerControl, sendControl)
            : List.of(open, offerControl, sendControl, offerData, sendData);
    dataStep = dataFirst ? 2 : 4;
  }

  List<Piece> pieces() {
    return steps.stream().flatMap(List::stream).toList();
  }

  @Override
  public void hear(ByteBuf bytes) {
    while (bytes.isReadable() && awaitsAnswer() && refusal == 0) {
      refusal = bytes.readUnsignedByte();
      agreed += refusal == 0 ? 1 : 0;
    }
  }

  @Override
  public int cleared() {
    return steps.stream().limit(agreed + 1L).mapToInt(List::size).sum();
  }

  /** After the last answer we wait for the close: some receivers queue the job only then. */
  @Override
  public boolean awaitsAnswer() {
    return agreed < steps.size();
  }

  @Override
  public Duration patience(Limits limits) {
    return awaitsAnswer() && agreed >= dataStep ? limits.reply() : limits.close();
  }

  @Override
  public boolean answered() {
    return refused();
  }

  @Override
  public boolean refused() {
    return refusal != 0;
  }

  Outcome outcome(Ending ending) {
    if (agreed < dataStep) {
      return beforeTheData(ending);
    }
    if (refused()) {
      return new Outcome.InDoubt("the printer refused the job after it had the document" + code());
    }
    if (ending.reach() != Reach.ALL) {
      return new Outcome.InDoubt(ending.reason() + " in the middle of the job");
    }
    return !awaitsAnswer() || ending.cause() == Cause.STOPPED
        ? new Outcome.Delivered(applied)
        : new Outcome.InDoubt(ending.reason() + " without confirming the job");
  }

  private Outcome beforeTheData(Ending ending) {
    if (!refused()) {
      return new Outcome.NotTaken(ending.reason() + " before the document");
    }
    if (agreed == 0) {
      return new Outcome.NotTaken(
          "the printer takes no jobs for the queue %s%s; check its name, and whether it needs lpd-reserved-port"
              .formatted(queue, code()));
    }
    return refusal == FOR_GOOD
        ? new Outcome.Rejected("the printer refused the job" + code())
        : new Outcome.NotTaken(
            "the printer has no room for the job, or needs lpd-data-first set otherwise" + code());
  }

  private String code() {
    return " (LPD answer " + refusal + ")";
  }

  private static List<Piece> text(String text) {
    return List.of(new Piece.Bytes(ByteBuffer.wrap(text.getBytes(UTF_8))));
  }
}
