package dev.platen.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.model.Operation;
import dev.platen.testing.ApiClient.Answer;
import dev.platen.testing.Ipp;
import dev.platen.testing.IppConnection;
import dev.platen.testing.Needs;
import dev.platen.testing.SamplePdf;
import dev.platen.testing.TestSpool;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Gateway.Shared.class)
class ProviderIT {
  private static final byte[] PDF = SamplePdf.of(1, 1);

  @Test
  void theExampleProviderListsPrintsReportsAndCancels(Gateway gateway) throws IOException {
    Needs.program("python3");
    TestSpool.soon()
        .until(
            () ->
                gateway
                    .api
                    .get("/api/v1/printers/Example-Slow")
                    .text()
                    .contains("\"color\":false"));
    Ipp describe = Ipp.request(Operation.getPrinterAttributes, "/ipp/print/Example-Slow");
    assertThat(IppConnection.ask(gateway.platen.port(), describe).printer().flag("color-supported"))
        .hasValue(false);
    assertThat(
            gateway.run(Needs.program("lpstat"), "-h", "127.0.0.1:" + gateway.platen.port(), "-a"))
        .contains("Example-Archive", "Example-Slow");
    gateway.platen.apply(
        """
        queues:
          Example-Archive: {printers: [Example-Archive], %s}
          Example-Slow: {printers: [Example-Slow], %s}
        """
            .formatted(Gateway.PRICE, Gateway.PRICE));

    Answer archived = gateway.lp("Example-Archive", PDF);
    assertThat(archived.field("message")).isEqualTo("Printed on Example-Archive.");
    assertThat(archived.field("cost")).isEqualTo("0.25");

    int id = gateway.submit(Gateway.printJob("Example-Slow", "sam", PDF));
    TestSpool.soon()
        .until(
            () -> gateway.api.get("/api/v1/jobs/" + id).field("message"),
            "Printing on Example-Slow."::equals);
    assertThat(gateway.api.get("/api/v1/printers/Example-Slow").field("job"))
        .isEqualTo(String.valueOf(id));
    Ipp cancel =
        Ipp.request(Operation.cancelJob, "/ipp/print/Example-Slow").with("job-id", id).by("sam");
    IppConnection.ask(gateway.platen.port(), cancel).ok();
    gateway.api.awaitJob(id, "canceled");

    assertThat(gateway.balance("sam")).isEqualTo("0.00");
    assertThat(gateway.folder.resolve("printed").toFile().listFiles())
        .singleElement()
        .satisfies(file -> assertThat(file).hasBinaryContent(PDF));
  }
}
