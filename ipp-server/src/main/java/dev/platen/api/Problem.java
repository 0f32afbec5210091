package dev.platen.api;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.CONFLICT;
import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.INTERNAL_SERVER_ERROR;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE;
import static io.netty.handler.codec.http.HttpResponseStatus.SERVICE_UNAVAILABLE;
import static io.netty.handler.codec.http.HttpResponseStatus.UNPROCESSABLE_ENTITY;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.platen.sitefile.InvalidSiteFileException;
import dev.platen.spool.pipeline.RefusedException;
import dev.platen.spool.store.DatabaseException;
import dev.platen.yaml.Mistake;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A request that gets an error for its answer, in the form of RFC 9457. */
final class Problem extends RuntimeException {
  private static final Logger LOG = LoggerFactory.getLogger(Problem.class);

  /** The body. With no {@code type}, the title is the status's own phrase. */
  record Details(
      String title,
      int status,
      String detail,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Mistake> mistakes) {}

  private final HttpResponseStatus status;

  Problem(HttpResponseStatus status, String detail) {
    super(detail, null, false, false);
    this.status = status;
  }

  static Problem badRequest(String detail) {
    return new Problem(BAD_REQUEST, detail);
  }

  static Reply replyTo(Throwable failure) {
    String detail = String.valueOf(failure.getMessage());
    if (failure instanceof Problem problem) {
      return reply(problem.status, detail, List.of());
    }
    if (failure instanceof InvalidSiteFileException invalid) {
      return reply(UNPROCESSABLE_ENTITY, detail, invalid.mistakes());
    }
    if (failure instanceof RefusedException refused) {
      return reply(statusOf(refused.kind()), detail, List.of());
    }
    if (failure instanceof DatabaseException) {
      return reply(SERVICE_UNAVAILABLE, detail + " Try again in a moment.", List.of());
    }
    LOG.error("An API request failed.", failure);
    return reply(INTERNAL_SERVER_ERROR, "Platen failed; the server's log says why.", List.of());
  }

  private static HttpResponseStatus statusOf(RefusedException.Kind kind) {
    return switch (kind) {
      case NO_SUCH_JOB -> NOT_FOUND;
      case NEEDS_LOGIN, FORBIDDEN, NOT_ALLOWED -> FORBIDDEN;
      case NOT_POSSIBLE, NO_CREDIT -> CONFLICT;
      case EMPTY_DOCUMENT, UNKNOWN_FORMAT, UNCOUNTABLE, UNPRINTABLE -> UNPROCESSABLE_ENTITY;
      case TOO_LARGE -> REQUEST_ENTITY_TOO_LARGE;
      case UNAVAILABLE -> SERVICE_UNAVAILABLE;
    };
  }

  private static Reply reply(HttpResponseStatus status, String detail, List<Mistake> mistakes) {
    Details details = new Details(status.reasonPhrase(), status.code(), detail, mistakes);
    return Reply.json(status, "application/problem+json", details);
  }
}
