package dev.platen.ipp;

import com.hp.jipp.encoding.Attribute;
import dev.platen.ipp.wire.Reply;
import dev.platen.ipp.wire.Values;
import dev.platen.profile.QueueProfile;
import dev.platen.spool.site.Access;
import dev.platen.spool.site.Queue;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * CUPS's own operations for finding queues, which lpstat, lp and ChromeOS use. They have no
 * printer-uri.
 */
record CupsListings(PrinterAttributes printers) {
  // Bits of printer-type, from cups_ptype_t.
  private static final int ALWAYS = 0x4 | 0x40 | 0x80 | 0x1000; // Black, copies, collation, A4.
  private static final int COLOR = 0x8;
  private static final int DUPLEX = 0x10;
  private static final int DEFAULT = 0x20000;
  private static final int AUTHENTICATED = 0x400000;

  static Attribute<?> type(QueueProfile profile, boolean byDefault) {
    int bits =
        ALWAYS
            | (profile.capabilities().printsColor() ? COLOR : 0)
            | (profile.capabilities().printsDuplex() ? DUPLEX : 0)
            | (byDefault ? DEFAULT : 0)
            | (profile.login() == Access.Login.PASSWORD ? AUTHENTICATED : 0);
    return Values.one("printer-type", Values.enumeration(bits));
  }

  /** CUPS-Get-Default. */
  Mono<Reply> defaultQueue(IppRequest request) {
    return printers.encode(Target.SERVER.queue(request.catalog()), request).map(Reply.ok()::group);
  }

  /** CUPS-Get-Printers: the advertised queues that take jobs from the asker's address. */
  Mono<Reply> queues(IppRequest request) {
    String first = request.operation().string("first-printer-name").orElse("");
    Flux<Queue> listed =
        Flux.fromIterable(request.catalog().queues())
            .skipUntil(queue -> first.isEmpty() || queue.name().equalsIgnoreCase(first))
            .filter(
                queue ->
                    new QueueProfile(queue).advertised()
                        && queue.settings().access().admits(request.origin()))
            .take(request.operation().positive("limit", Integer.MAX_VALUE));
    return Mono.just(Reply.ok().groups(listed.concatMap(queue -> printers.encode(queue, request))));
  }

  /** CUPS-Get-Classes. A pool is shown as one printer, so there are none. */
  Mono<Reply> classes(IppRequest request) {
    return Mono.just(Reply.ok());
  }
}
