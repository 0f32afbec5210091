package dev.platen.spool.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoneyTest {
  @ParameterizedTest
  @CsvSource({
    "0.8, 0.80",
    "5, 5.00",
    ".05, 0.05",
    "0.012500, 0.0125",
    "-0.125, -0.125",
    "100, 100.00",
    "-0, 0.00"
  })
  void showsTwoPlacesOrAsManyAsItNeeds(String typed, String shown) {
    assertThat(Money.parse(typed)).hasToString(shown);
  }

  @ParameterizedTest
  @CsvSource({
    "'0,05', decimal point",
    "$1, currency sign",
    "1e3, not an amount",
    "0.00001, four decimal",
    "1000000000000, too large"
  })
  void refusesWhatItWouldHaveToGuessOrRound(String typed, String cure) {
    assertThatThrownBy(() -> Money.parse(typed)).hasMessageContaining(cure);
  }

  @Property(seed = "4")
  void readsBackWhatItWrites(
      @ForAll @LongRange(min = -9_999_999_999_999_999L, max = 9_999_999_999_999_999L) long units) {
    assertThat(Money.parse(new Money(units).toString())).isEqualTo(new Money(units));
  }

  @Property(seed = "5")
  void agreesWithDecimalArithmetic(
      @ForAll int price, @ForAll @IntRange(max = 1_000_000) int sides, @ForAll int balance) {
    BigDecimal expected =
        BigDecimal.valueOf(balance, 4)
            .subtract(BigDecimal.valueOf(price, 4).multiply(BigDecimal.valueOf(sides)));

    assertThat(new Money(balance).minus(new Money(price).times(sides)).decimal())
        .isEqualByComparingTo(expected);
  }

  @Test
  void overflowIsAnErrorAndNeverAWrongAmount() {
    assertThatThrownBy(() -> new Money(Long.MAX_VALUE).times(2))
        .isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> new Money(Long.MAX_VALUE).plus(new Money(1)))
        .isInstanceOf(ArithmeticException.class);
  }
}
