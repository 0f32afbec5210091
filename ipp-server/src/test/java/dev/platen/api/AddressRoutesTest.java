package dev.platen.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.site.PersonalAddresses;
import dev.platen.spool.site.Queue;
import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.Test;

class AddressRoutesTest extends ApiFixture {
  private static final String ALICES = "/api/v1/users/Alice/addresses/hall";

  @Test
  void aPersonalAddressIsIssuedAndRevoked() {
    String uri = admin.post(ALICES, "").field("uri");
    String secret = uri.substring(uri.lastIndexOf('/') + 1);
    Queue hall = spool.site.catalog().block().queue("hall").orElseThrow();

    assertThat(uri).startsWith("ipps://" + admin.server().getAuthority() + "/ipp/print/hall/");
    assertThat(new PersonalAddresses(spool.database).owner(hall, secret).block())
        .hasToString("alice");
    assertThat(admin.send("DELETE", ALICES, BodyPublishers.noBody()).field("revoked"))
        .isEqualTo("true");
    assertThat(new PersonalAddresses(spool.database).owner(hall, secret).block()).isNull();
    assertProblem(admin.post("/api/v1/users/nobody/addresses/hall", ""), 404, "no user");
    assertProblem(admin.post("/api/v1/users/alice/addresses/nowhere", ""), 404, "no queue");
  }

  @Test
  void theZoneNeedsADomainAndAHost() {
    assertThat(admin.get("/api/v1/dns-zone?domain=school.example&host=print.school.example").text())
        .contains("_universal._sub._ipp._tcp", "rp=ipp/print/hall");
    assertProblem(admin.get("/api/v1/dns-zone?domain=school.example"), 400, "host");
  }
}
