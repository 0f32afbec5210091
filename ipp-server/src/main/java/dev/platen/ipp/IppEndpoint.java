package dev.platen.ipp;

import static java.util.Objects.requireNonNull;

import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import dev.platen.http.Handler;
import dev.platen.ipp.wire.Header;
import dev.platen.ipp.wire.IppException;
import dev.platen.ipp.wire.Patience;
import dev.platen.ipp.wire.Reply;
import dev.platen.ipp.wire.RequestBody;
import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.site.Site;
import io.netty.channel.EventLoop;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** Reads a request's attributes, hands it to its operation, and sends the reply. */
public final class IppEndpoint implements Handler {
  private static final String MEDIA_TYPE = "application/ipp";

  private final Site site;
  private final Patience patience;
  private final Map<Integer, IppOperation> operations = new TreeMap<>();

  public IppEndpoint(Site site, Spool spool) {
    this(site, spool, Patience.DEFAULT);
  }

  IppEndpoint(Site site, Spool spool, Patience patience) {
    this.site = site;
    this.patience = patience;
    PrinterAttributes printers = new PrinterAttributes(spool, operations.keySet());
    add(Operation.printJob, new PrintJob(spool));
    add(Operation.validateJob, new ValidateJob(spool));
    add(Operation.createJob, new CreateJob(spool));
    add(Operation.sendDocument, new SendDocument(spool));
    add(Operation.cancelJob, new CancelJob(spool));
    add(Operation.getJobAttributes, new GetJobAttributes(spool));
    add(Operation.getJobs, new GetJobs(spool));
    add(Operation.getPrinterAttributes, new GetPrinterAttributes(printers));
  }

  /** Whether this is an IPP request. The path does not matter. */
  public static boolean wants(HttpServerRequest request) {
    String type = request.requestHeaders().get(HttpHeaderNames.CONTENT_TYPE, "");
    return request.method().equals(HttpMethod.POST)
        && type.split(";", 2)[0].strip().equalsIgnoreCase(MEDIA_TYPE);
  }

  @Override
  public Mono<Void> handle(HttpServerRequest http, HttpServerResponse response) {
    String origin =
        NetUtil.toAddressString(
            ((InetSocketAddress) requireNonNull(http.connectionRemoteAddress())).getAddress());
    return Mono.using(
        () -> new RequestBody(http.receive(), loop(http), patience),
        body ->
            answer(http, body, origin)
                .onErrorResume(failure -> Mono.just(Refusals.of(failure, origin)))
                .delayUntil(
                    reply ->
                        body.skipRest()
                            .filter(whole -> !whole)
                            .doOnNext(cut -> response.keepAlive(false)))
                .flatMap(reply -> reply.send(body.header(), response))
                .onErrorResume(
                    failure -> !response.hasSentHeaders(),
                    failure -> Refusals.of(failure, origin).send(body.header(), response)),
        RequestBody::close);
  }

  private Mono<Reply> answer(HttpServerRequest http, RequestBody body, String origin) {
    Addresses addresses = Addresses.of(http);
    return body.attributes()
        .flatMap(
            packet -> {
              IppOperation operation = operation(body.header());
              return site.catalog()
                  .map(catalog -> new IppRequest(packet, body, catalog, addresses, origin))
                  .doOnNext(IppRequest::requireWellFormed)
                  .flatMap(operation::answer);
            });
  }

  private IppOperation operation(Header header) {
    if (!header.versionSupported()) {
      throw new IppException(Status.serverErrorVersionNotSupported, "Use IPP 1.1 or 2.0.");
    }
    IppOperation operation = operations.get(header.operation());
    if (operation == null) {
      throw new IppException(
          Status.serverErrorOperationNotSupported,
          "Operation 0x%04x is not supported; operations-supported lists those that are."
              .formatted(header.operation()));
    }
    return operation;
  }

  private void add(Operation code, IppOperation operation) {
    operations.put(code.getCode(), operation);
  }

  private static EventLoop loop(HttpServerRequest http) {
    AtomicReference<EventLoop> loop = new AtomicReference<>();
    http.withConnection(connection -> loop.set(connection.channel().eventLoop()));
    return requireNonNull(loop.get());
  }
}
