package dev.platen.spool.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.r2dbc.postgresql.PostgresqlConnectionConfiguration;
import io.r2dbc.postgresql.client.SSLMode;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a PostgreSQL database is and how to log in. Its text form never shows the password. */
public final class DatabaseAddress {
  private static final String EXAMPLE = "postgresql://USER:PASSWORD@HOST:5432/DATABASE";

  // Not java.net.URI, which refuses hosts with underscores and quotes the password when it fails.
  private static final Pattern URL =
      Pattern.compile(
          "(?i:postgres(?:ql)?)://(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?"
              + "(?<host>\\[[0-9a-fA-F:.]+]|[^:/?@]*)(?::(?<port>\\d{1,5}))?"
              + "(?:/(?<database>[^?@]*))?(?:\\?(?<query>.*))?");

  private String host = "localhost";
  private int port = 5432;
  private String user = System.getProperty("user.name");
  private @Nullable String password;
  private @Nullable String database;
  private @Nullable Path socket;
  private SSLMode sslMode = SSLMode.PREFER;
  private @Nullable String rootCertificate;

  private DatabaseAddress() {}

  public static DatabaseAddress ofSocket(Path socket, String user, String database) {
    DatabaseAddress address = new DatabaseAddress();
    address.socket = socket;
    address.user = user;
    address.database = database;
    return address;
  }

  /**
   * Reads a URL as libpq does. A host that is a path names the folder of a Unix socket.
   *
   * @throws IllegalArgumentException with the cause and the cure
   */
  public static DatabaseAddress parse(String url) {
    Matcher parts = URL.matcher(url.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "The database address is not a PostgreSQL URL; write it as "
              + EXAMPLE
              + ", with any / or ? in the password percent-encoded.");
    }
    DatabaseAddress address = new DatabaseAddress();
    address.set("user", parts.group("user"));
    address.set("password", parts.group("password"));
    address.set("host", parts.group("host"));
    address.set("port", parts.group("port"));
    address.set("dbname", parts.group("database"));
    String query = parts.group("query");
    if (query != null && !query.isEmpty()) {
      for (String pair : query.split("&", -1)) {
        String[] keyAndValue = pair.split("=", 2);
        address.set(keyAndValue[0], keyAndValue.length == 2 ? keyAndValue[1] : "");
      }
    }
    if (address.host.startsWith("/")) {
      address.socket = Path.of(address.host, ".s.PGSQL." + address.port);
    }
    return address;
  }

  private void set(String key, @Nullable String encoded) {
    if (encoded == null || encoded.isEmpty()) {
      return;
    }
    String value = decode(encoded);
    switch (key) {
      case "user" -> user = value;
      case "password" -> password = value;
      case "host" -> host = value.replaceAll("[\\[\\]]", "");
      case "port" -> port = port(value);
      case "dbname" -> database = value;
      case "sslmode" -> sslMode = sslMode(value);
      case "sslrootcert" -> rootCertificate = value;
      default ->
          throw new IllegalArgumentException(
              "The database address has the unknown parameter \""
                  + key
                  + "\"; use host, port, user, password, dbname, sslmode or sslrootcert.");
    }
  }

  private static String decode(String encoded) {
    try {
      return URLDecoder.decode(encoded.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException quotesThePassword) {
      throw new IllegalArgumentException(
          "The database address has a stray % sign; write a literal one as %25.");
    }
  }

  private static int port(String value) {
    int port = value.matches("\\d{1,5}") ? Integer.parseInt(value) : 0;
    if (port < 1 || port > 65535) {
      throw new IllegalArgumentException("The database's port must be from 1 to 65535.");
    }
    return port;
  }

  private static SSLMode sslMode(String value) {
    if (!value.matches("disable|allow|prefer|require|verify-ca|verify-full")) {
      throw new IllegalArgumentException(
          "The database's sslmode must be disable, allow, prefer, require, verify-ca or"
              + " verify-full.");
    }
    return SSLMode.fromValue(value);
  }

  PostgresqlConnectionConfiguration configuration() {
    PostgresqlConnectionConfiguration.Builder builder =
        PostgresqlConnectionConfiguration.builder()
            .applicationName("platen")
            .username(user)
            .password(password)
            .database(databaseName())
            .connectTimeout(Duration.ofSeconds(5))
            .autodetectExtensions(false)
            // Whatever the server's default is, a commit must be on disk when it answers.
            .options(Map.of("synchronous_commit", "on", "lock_timeout", "30s", "jit", "off"));
    if (socket != null) {
      return builder.socket(socket.toString()).build();
    }
    if (rootCertificate != null) {
      builder.sslRootCert(rootCertificate);
    }
    return builder.host(host).port(port).sslMode(sslMode).tcpKeepAlive(true).build();
  }

  private String databaseName() {
    return database == null ? user : database;
  }

  @Override
  public String toString() {
    String server = socket != null ? socket.toString() : host + ":" + port;
    return "database \"" + databaseName() + "\" at " + server + " as user \"" + user + "\"";
  }
}
