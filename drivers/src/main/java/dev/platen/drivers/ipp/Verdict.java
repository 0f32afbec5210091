package dev.platen.drivers.ipp;

import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Status;
import dev.platen.drivers.wire.Ending;
import dev.platen.drivers.wire.Ending.Cause;
import dev.platen.drivers.wire.Ending.Reach;
import dev.platen.spool.connector.Outcome;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;

/** What a printer's reply to Print-Job, or the lack of one, says about the paper. */
final class Verdict {
  private static final List<Status> LATER =
      List.of(
          Status.serverErrorBusy,
          Status.serverErrorNotAcceptingJobs,
          Status.serverErrorServiceUnavailable,
          Status.serverErrorPrinterIsDeactivated,
          Status.serverErrorTooManyJobs,
          // What CUPS says when its queue is full.
          Status.clientErrorNotPossible);

  private Verdict() {}

  static Outcome on(Ending ending, HttpReply reply, JobTemplate asked, boolean follow) {
    IppReply ipp = reply.ipp();
    if (reply.status() != 0 && !reply.is(HttpResponseStatus.OK)) {
      return onHttpError(reply.status());
    }
    if (ipp.isReadable() && !ipp.isSuccess()) {
      return onIppError(ipp);
    }
    if (ending.reach() == Reach.NOTHING) {
      return new Outcome.NotTaken(ending.reason() + " before the first byte");
    }
    if (ipp.jobIs(JobState.aborted) || ipp.jobIs(JobState.canceled)) {
      return new Outcome.InDoubt("the printer took the job and then gave it up");
    }
    if (ending.reach() == Reach.ALL && (ipp.isSuccess() || ending.cause() == Cause.STOPPED)) {
      String receipt = follow && ipp.jobId() > 0 ? Integer.toString(ipp.jobId()) : null;
      return new Outcome.Delivered(asked.applied(ipp), receipt);
    }
    if (reply.refused()) {
      return new Outcome.InDoubt("the printer's reply could not be read as IPP");
    }
    return new Outcome.InDoubt(
        ending.reason()
            + (ending.reach() == Reach.ALL
                ? " without a reply to the document"
                : " in the middle of the document"));
  }

  private static Outcome onHttpError(int status) {
    String said = "HTTP " + HttpResponseStatus.valueOf(status);
    return switch (status) {
      case 429, 503 -> new Outcome.NotTaken("the printer is not ready (" + said + ")");
      case 401, 403 -> refused(said + "; it wants a login or does not allow this server");
      case 404 -> refused(said + "; check the path in its address");
      case 426 -> refused(said + "; it wants another protocol");
      case 501, 505 -> refused(said);
      // A printer that tires of waiting may have printed what came until then.
      case 408 -> failed(said);
      default -> status >= 300 && status < 500 ? refused(said) : failed(said);
    };
  }

  /** Printers print as they read, so a fault on their side may come after some pages. */
  private static Outcome onIppError(IppReply ipp) {
    if (ipp.jobId() > 0 || ipp.is(Status.clientErrorTimeout)) {
      return failed(ipp.describe());
    }
    if (LATER.stream().anyMatch(ipp::is)) {
      return new Outcome.NotTaken("the printer is not ready (" + ipp.describe() + ")");
    }
    boolean definite =
        ipp.status() >> Byte.SIZE == 4
            || ipp.is(Status.serverErrorVersionNotSupported)
            || ipp.is(Status.serverErrorOperationNotSupported);
    return definite ? refused(ipp.describe()) : failed(ipp.describe());
  }

  private static Outcome refused(String said) {
    return new Outcome.Rejected("the printer refused the job (" + said + ")");
  }

  private static Outcome failed(String said) {
    return new Outcome.InDoubt("the printer failed while it took the job (" + said + ")");
  }
}
