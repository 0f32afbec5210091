package dev.platen.spool.site;

import static dev.platen.testing.TestSpool.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.store.Digest;
import dev.platen.testing.TestSpool;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PersonalAddressesTest {
  private TestSpool node;
  private PersonalAddresses addresses;
  private Queue hall;
  private User alice;

  @BeforeEach
  void start(@TempDir Path folder) {
    node = new TestSpool(folder);
    addresses = new PersonalAddresses(node.database);
    hall = node.queue("hall", QueueSettings.priced(TestSpool.TARIFF), "one");
    alice = node.site.userOrNew(new UserName("alice")).block();
  }

  @AfterEach
  void stop() {
    node.close();
  }

  @Test
  void aSecretNamesItsOwnerAtItsOwnQueueOnlyAndIsStoredAsADigest() {
    Queue office = node.queue("office", QueueSettings.priced(TestSpool.TARIFF), "one");
    String secret = addresses.issue(alice, hall).block();

    assertThat(secret).matches("[a-z][a-z0-9]{25}");
    assertThat(addresses.owner(hall, secret).block()).isEqualTo(alice.name());
    assertThat(addresses.owner(hall, secret.toUpperCase(Locale.ROOT)).block())
        .isEqualTo(alice.name());
    assertThat(addresses.owner(office, secret).block()).isNull();
    assertThat(addresses.owner(hall, "17").block()).isNull();
    assertThat(node.database.all("SELECT * FROM personal_addresses", r -> r.text("sha256")).block())
        .containsExactly(Digest.of(secret));
  }

  @Test
  void aReplacedOrRevokedSecretIsDeadAtOnce() {
    String first = addresses.issue(alice, hall).block();
    assertThat(addresses.owner(hall, first).block()).isNotNull();

    String second = addresses.issue(alice, hall).block();
    assertThat(addresses.owner(hall, first).block()).isNull();
    assertThat(addresses.owner(hall, second).block()).isNotNull();

    assertThat(addresses.revoke(alice, hall).block()).isTrue();
    assertThat(addresses.owner(hall, second).block()).isNull();
    assertThat(addresses.revoke(alice, hall).block()).isFalse();
  }

  @Test
  void anotherNodeHearsOfARevocation() {
    PersonalAddresses other = new PersonalAddresses(node.database);
    String secret = addresses.issue(alice, hall).block();
    assertThat(other.owner(hall, secret).block()).isNotNull();

    addresses.revoke(alice, hall).block();

    soon().until(() -> other.owner(hall, secret).block() == null);
  }
}
