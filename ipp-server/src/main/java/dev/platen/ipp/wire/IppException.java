package dev.platen.ipp.wire;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.model.Status;
import java.util.List;

/** A request is refused with this status. The message tells a person the cause and the cure. */
public final class IppException extends RuntimeException {
  private final Status status;
  private final List<Attribute<?>> unsupported;

  public IppException(Status status, String message) {
    this(status, message, List.of());
  }

  public IppException(Status status, String message, List<Attribute<?>> unsupported) {
    super(message, null, false, false);
    this.status = status;
    this.unsupported = List.copyOf(unsupported);
  }

  public static IppException badRequest(String message) {
    return new IppException(Status.clientErrorBadRequest, message);
  }

  public Status status() {
    return status;
  }

  public Reply reply() {
    return Reply.of(status, String.valueOf(getMessage())).unsupported(unsupported);
  }
}
