package dev.platen.drivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.platen.drivers.lpd.LpdConnector;
import dev.platen.drivers.socket.SocketConnector;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Addresses are only read here; nothing is contacted. */
class DriversTest {
  @AutoClose static final Drivers DRIVERS = new Drivers(List.of());

  @ParameterizedTest
  @CsvSource({
    "socket://hall, hall:9100",
    "SOCKET://BRN_0A1B.local:9101/, BRN_0A1B.local:9101",
    "socket://[::1], [::1]:9100"
  })
  void readsASocketAddress(URI address, String printer) {
    assertThat(((SocketConnector) DRIVERS.forAddress(address)).printer()).hasToString(printer);
  }

  @ParameterizedTest
  @CsvSource({"lpd://hall/lp, hall:515, lp", "LPD://hall:8515/Year%20two/, hall:8515, Year two"})
  void readsAnLpdAddress(URI address, String printer, String queue) {
    LpdConnector connector = (LpdConnector) DRIVERS.forAddress(address);
    assertThat(connector.printer()).hasToString(printer);
    assertThat(connector.queue()).isEqualTo(queue);
  }

  @ParameterizedTest
  @CsvSource({
    "smb://hall/queue, smb:// addresses are not supported",
    "lpd://hall, needs a queue",
    "lpd://hall/a%0Ab, needs a queue",
    "lpd://hall/lp?reserve=yes, nothing more",
    "ipps://hall, needs a path",
    "hall, has no kind",
    "socket:hall, needs a host",
    "socket:///hall, needs a host",
    "socket://hall:0, 1 to 65535",
    "socket://hall:99999, 1 to 65535",
    "socket://hall/queue, more than a host and a port",
    "ipp://hall, needs a path",
    "ipp://alice:secret@hall/ipp/print, leave the user and password out",
    "file://srv/printed, full path",
    "file:printed, full path",
    "file:///srv/%00, full path",
    "file:///srv/printed, printer-folders"
  })
  void explainsAnAddressThatCannotBeUsed(URI address, String explanation) {
    assertThatThrownBy(() -> DRIVERS.forAddress(address))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(explanation)
        .hasMessageNotContaining("secret");
  }
}
