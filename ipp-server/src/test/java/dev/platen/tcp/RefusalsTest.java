package dev.platen.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.InetAddress;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import reactor.test.StepVerifier;

class RefusalsTest {
  private final MeterRegistry meters = new SimpleMeterRegistry();
  private final Refusals refusals = new Refusals("lpd", meters);

  @Test
  void eachRefusalOfOneSenderComesLaterUpToTwoSecondsAndOthersAreNotSlowed() throws Exception {
    for (int millis : new int[] {0, 250, 500, 750, 1000, 1250, 1500, 1750, 2000, 2000}) {
      assertAnsweredAfter(millis, InetAddress.getLoopbackAddress());
    }
    assertAnsweredAfter(0, InetAddress.getByAddress(new byte[] {127, 0, 0, 2}));
    assertThat(meters.counter("platen.refusals", "protocol", "lpd", "reason", "no-credit").count())
        .isEqualTo(11);
  }

  private void assertAnsweredAfter(int millis, InetAddress sender) {
    Refusal refusal = new Refusal(Refusal.Reason.NO_CREDIT, "No credit.");
    StepVerifier.withVirtualTime(() -> refusals.refuse(sender, refusal).elapsed())
        .thenAwait(Duration.ofMinutes(1))
        .assertNext(answer -> assertThat(answer.getT1()).isEqualTo(millis))
        .verifyComplete();
  }
}
