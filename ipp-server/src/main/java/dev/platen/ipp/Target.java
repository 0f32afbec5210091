package dev.platen.ipp;

import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.IppException;
import dev.platen.spool.site.Catalog;
import dev.platen.spool.site.Queue;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a path names.
 *
 * @param queueName as the client wrote it
 * @param secret of a personal address; it never goes into a message or a log
 */
record Target(Kind kind, String queueName, @Nullable String secret, boolean cupsStyle) {
  enum Kind {
    SERVER,
    DEFAULT_QUEUE,
    QUEUE,
    NOTHING
  }

  static final Target SERVER = new Target(Kind.SERVER, "", null, true);

  /** Windows adds /.printer to the address of a shared printer. */
  private static final Pattern QUEUE =
      Pattern.compile(
          "/(ipp/print|printers|classes)/([^/]+)(?:/([a-z][a-z0-9]{15,127}))?(?:/\\.printer)?/?");

  /** The paths that Android tries, in turn, when it is given only a host. */
  private static final Pattern DEFAULT = Pattern.compile("/ipp(/print(er)?)?/?");

  /** {@code path} is decoded. */
  static Target of(String path) {
    if (path.matches("/?|/(printers|classes|jobs|admin)/?")) {
      return SERVER;
    }
    Matcher queue = QUEUE.matcher(path);
    if (queue.matches()) {
      return new Target(
          Kind.QUEUE, queue.group(2), queue.group(3), !queue.group(1).startsWith("ipp"));
    }
    return new Target(
        DEFAULT.matcher(path).matches() ? Kind.DEFAULT_QUEUE : Kind.NOTHING, "", null, false);
  }

  /** Takes the secret from the HTTP path if this has none. Some clients put it only there. */
  Target orSecretOf(Target httpPath) {
    boolean sameQueue = kind != Kind.QUEUE || queueName.equalsIgnoreCase(httpPath.queueName);
    return secret == null && httpPath.secret != null && sameQueue ? httpPath : this;
  }

  /** The server itself stands for its default queue. */
  Optional<Queue> find(Catalog catalog) {
    return switch (kind) {
      case SERVER, DEFAULT_QUEUE -> catalog.defaultQueue();
      case QUEUE -> catalog.queue(queueName);
      case NOTHING -> Optional.empty();
    };
  }

  Queue queue(Catalog catalog) {
    String cause =
        switch (kind) {
          case SERVER, DEFAULT_QUEUE -> "This server has no default queue";
          case QUEUE -> "There is no queue called " + queueName;
          case NOTHING -> "There is no queue at this address";
        };
    return find(catalog)
        .orElseThrow(
            () ->
                new IppException(
                    Status.clientErrorNotFound, cause + "; name one as /ipp/print/NAME."));
  }

  @Override
  public String toString() {
    return kind + " " + queueName;
  }
}
