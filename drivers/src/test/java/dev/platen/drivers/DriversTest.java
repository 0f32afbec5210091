package dev.platen.drivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
  @CsvSource({
    "ipp://hall/ipp/print, ipp://hall:631/ipp/print",
    "ipp://[::1]:8631/printers/Büro?x=1, ipp://[::1]:8631/printers/B%C3%BCro?x=1"
  })
  void readsAnIppAddress(URI address, URI printerUri) {
    assertThat(((IppConnector) DRIVERS.forAddress(address)).uri()).isEqualTo(printerUri);
  }

  @ParameterizedTest
  @CsvSource({
    "ipps://hall/ipp/print, ipps:// addresses are not supported",
    "lpd://hall/queue, lpd:// addresses are not supported",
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
