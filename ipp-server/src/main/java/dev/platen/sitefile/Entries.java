package dev.platen.sitefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.platen.spool.cost.Money;
import dev.platen.spool.cost.Tariff;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.site.Access;
import dev.platen.spool.site.Listing;
import dev.platen.spool.site.QueueSettings;
import dev.platen.spool.site.QueueSettings.Uncountable;
import dev.platen.spool.site.SitePlan.PrinterPlan;
import dev.platen.spool.site.SitePlan.QueuePlan;
import dev.platen.spool.site.SitePlan.UserPlan;
import dev.platen.spool.site.UserName;
import dev.platen.spool.store.Keywords;
import dev.platen.yaml.Fields;
import dev.platen.yaml.Value;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The keys of a printer, a queue and a user. A new key needs only a line here that asks for it. */
final class Entries {
  private static final Pattern COMMA_IN_NUMBER = Pattern.compile("[+-]?[\\d.]*+,[\\d.,]++");

  /** IPP's limit for printer-info and printer-location. */
  private static final int LABEL_BYTES = 127;

  /** A tariff, and whether the file gave its flat price. */
  private record Prices(Tariff tariff, boolean hasFlat) {}

  private Entries() {}

  static Entry<PrinterPlan> printer(Value entry, Fields keys) {
    Optional<Value> given = keys.get("uri");
    if (given.isEmpty() && entry.isMapping()) {
      entry.refuse("The printer has no uri; give it one, such as socket://192.0.2.7:9100.");
    }
    Optional<URI> uri = given.flatMap(value -> value.as(Entries::uri));
    return new Entry<>(
        new PrinterPlan(entry.key(), uri.orElse(URI.create(""))),
        entry.line(),
        uri.isPresent() ? Map.of("uri", given.orElseThrow().line()) : Map.of());
  }

  static Entry<QueuePlan> queue(Value entry, Fields keys) {
    Optional<Value> printers = keys.get("printers");
    Prices prices =
        keys.get("price")
            .map(price -> price.fields(Entries::prices))
            .orElse(new Prices(Tariff.FREE, false));
    QueueSettings settings =
        new QueueSettings(
            new Listing(label(keys.get("description")), label(keys.get("location")), true, false),
            prices.tariff(),
            keys.get("uncountable")
                .flatMap(value -> value.as(text -> uncountable(text, prices)))
                .orElse(Uncountable.defaultFor(prices.tariff())),
            keys.get("hold").flatMap(Value::flag).orElse(false),
            Access.OPEN,
            Capabilities.UNKNOWN);
    keys.unsupported("script");
    keys.unsupported("web-print");
    return new Entry<>(
        new QueuePlan(entry.key(), names(printers), settings),
        entry.line(),
        entry.isMapping() ? Map.of("printers", printers.orElse(entry).line()) : Map.of());
  }

  static Entry<UserPlan> user(Value entry, Fields keys) {
    if (entry.key().isEmpty()) {
      entry.refuse("A user has no name; write it before the colon.");
    }
    Optional<Value> groups = keys.get("groups");
    UserPlan user =
        new UserPlan(
            new UserName(entry.key()),
            keys.get("initial-balance").flatMap(value -> value.as(Entries::amount)).orElse(null),
            keys.get("restricted").flatMap(Value::flag).orElse(false),
            names(groups));
    keys.unsupported("password");
    return new Entry<>(user, entry.line(), Map.of("groups", groups.orElse(entry).line()));
  }

  private static Prices prices(Fields keys) {
    Money mono = price(keys.get("mono")).orElse(Money.ZERO);
    Money color = price(keys.get("color")).orElse(mono);
    Optional<Value> flat = keys.get("flat");
    return new Prices(new Tariff(mono, color, price(flat).orElse(Money.ZERO)), flat.isPresent());
  }

  private static Optional<Money> price(Optional<Value> given) {
    return given.flatMap(value -> value.as(text -> notNegative(amount(text))));
  }

  private static Money notNegative(Money price) {
    if (Money.ZERO.exceeds(price)) {
      throw new IllegalArgumentException(price + " is negative; use 0 for free.");
    }
    return price;
  }

  private static Money amount(String text) {
    if (COMMA_IN_NUMBER.matcher(text).matches()) {
      throw new IllegalArgumentException(
          text + " has a comma; write a decimal point and no thousands mark, as in 1250.05.");
    }
    return Money.parse(text);
  }

  private static Uncountable uncountable(String text, Prices prices) {
    if (!text.matches("(?i)refuse|hold|flat")) {
      throw new IllegalArgumentException(
          '"' + text + "\" is not a choice; use refuse, hold or flat.");
    }
    Uncountable choice = Keywords.parse(Uncountable.class, text);
    if (choice == Uncountable.FLAT && !prices.hasFlat() && !prices.tariff().isFree()) {
      throw new IllegalArgumentException(
          "flat needs a flat price, or such jobs would print for free; add flat under price.");
    }
    return choice;
  }

  private static URI uri(String text) {
    try {
      return new URI(text);
    } catch (URISyntaxException wrong) {
      throw new IllegalArgumentException(
          "This is not an address (%s); write it like socket://192.0.2.7:9100, with %%20 for a space."
              .formatted(wrong.getReason()),
          wrong);
    }
  }

  private static String label(Optional<Value> given) {
    return given
        .filter(value -> !value.isNull())
        .flatMap(value -> value.as(Entries::shortText))
        .orElse("");
  }

  private static String shortText(String text) {
    if (text.getBytes(UTF_8).length > LABEL_BYTES) {
      throw new IllegalArgumentException(
          "Print clients show no more than " + LABEL_BYTES + " bytes; shorten the text.");
    }
    return text;
  }

  private static List<String> names(Optional<Value> list) {
    return list.map(Value::items).orElse(List.of()).stream()
        .flatMap(item -> item.as(Function.identity()).stream())
        .toList();
  }
}
