package dev.platen.ipp;

import dev.platen.ipp.wire.Reply;
import reactor.core.publisher.Mono;

/** Get-Printer-Attributes, RFC 8011 §4.2.5. It never asks for a login. */
record GetPrinterAttributes(PrinterAttributes printers) implements IppOperation {
  @Override
  public Mono<Reply> answer(IppRequest request) {
    return printers.encode(request.queue(), request).map(Reply.ok()::group);
  }
}
