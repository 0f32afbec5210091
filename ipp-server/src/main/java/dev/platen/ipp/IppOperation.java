package dev.platen.ipp;

import dev.platen.ipp.wire.Reply;
import reactor.core.publisher.Mono;

/** One IPP operation. It refuses by throwing, or failing with, an exception that has a status. */
interface IppOperation {
  Mono<Reply> answer(IppRequest request);
}
