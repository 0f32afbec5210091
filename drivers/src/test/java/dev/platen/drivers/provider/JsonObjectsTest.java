package dev.platen.drivers.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class JsonObjectsTest {
  @Property(seed = "4", tries = 200)
  void findsEachObjectHoweverTheOutputIsCut(
      @ForAll @Size(max = 5) List<String> names, @ForAll @IntRange(min = 1, max = 9) int cut)
      throws IOException {
    StringBuilder text = new StringBuilder();
    names.forEach(name -> text.append(JsonObjects.JSON.createObjectNode().put("name", name)));
    InputStream trickle =
        new ByteArrayInputStream(text.toString().getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int at, int most) {
            return super.read(into, at, Math.min(most, cut));
          }

          @Override
          public synchronized int available() {
            return 0;
          }
        };
    JsonObjects objects = new JsonObjects(trickle);
    for (String name : names) {
      assertThat(objects.next().get("name").asText()).isEqualTo(name);
    }
    assertThat((Object) objects.next()).isNull();
  }
}
