package dev.platen.spool.store;

import static java.util.Objects.requireNonNull;

import io.r2dbc.spi.Readable;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One row, valid only while its reader runs. All but {@link #orNull} are for NOT NULL values. */
public final class Columns {
  private final Readable row;

  Columns(Readable row) {
    this.row = row;
  }

  public <T> @Nullable T orNull(String column, Class<T> type) {
    return row.get(column, type);
  }

  public <T> T get(String column, Class<T> type) {
    return requireNonNull(row.get(column, type), column);
  }

  public String text(String column) {
    return get(column, String.class);
  }

  public int integer(String column) {
    return get(column, Integer.class);
  }

  public long bigint(String column) {
    return get(column, Long.class);
  }

  public boolean flag(String column) {
    return get(column, Boolean.class);
  }

  public BigDecimal decimal(String column) {
    return get(column, BigDecimal.class);
  }

  public Instant time(String column) {
    return get(column, Instant.class);
  }
}
