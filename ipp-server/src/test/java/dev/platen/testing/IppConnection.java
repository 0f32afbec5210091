package dev.platen.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.DelimiterTag;
import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.Given;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A client that writes HTTP by hand, so that a test can behave exactly as some real client does.
 */
public final class IppConnection implements AutoCloseable {
  private final Socket socket;
  private final InputStream in;

  /** An HTTP response, with its body read as IPP on demand. */
  public static final class Answer {
    public final int http;
    public final Map<String, String> headers;
    public final byte[] body;

    Answer(int http, Map<String, String> headers, byte[] body) {
      this.http = http;
      this.headers = headers;
      this.body = body;
    }

    public IppPacket packet() {
      assertThat(http).as("HTTP status").isEqualTo(200);
      try {
        return new IppInputStream(new ByteArrayInputStream(body)).readPacket();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    public Answer expect(Status status) {
      assertThat(packet().getStatus()).as(message()).isEqualTo(status);
      return this;
    }

    public Answer ok() {
      return expect(Status.successfulOk);
    }

    public String message() {
      return group(Tag.operationAttributes).string("status-message").orElse("");
    }

    public List<Given> groups(DelimiterTag tag) {
      return Given.groups(packet(), tag);
    }

    public Given group(DelimiterTag tag) {
      return groups(tag).stream().findFirst().orElse(Given.NOTHING);
    }

    public Given job() {
      return group(Tag.jobAttributes);
    }

    public Given printer() {
      return group(Tag.printerAttributes);
    }

    public int jobId() {
      return job().integer("job-id").orElseThrow(() -> new AssertionError(packet().toString()));
    }

    public List<Integer> jobIds() {
      return groups(Tag.jobAttributes).stream()
          .map(job -> job.integer("job-id").orElseThrow())
          .toList();
    }

    public List<String> unsupported() {
      return group(Tag.unsupportedAttributes).all().stream().map(Attribute::getName).toList();
    }
  }

  public IppConnection(int port) {
    this(connect(port));
  }

  public IppConnection(Socket socket) {
    try {
      this.socket = socket;
      socket.setSoTimeout(60_000);
      socket.setTcpNoDelay(true);
      in = new BufferedInputStream(socket.getInputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One request on a connection of its own. */
  public static Answer ask(int port, Ipp request) {
    try (IppConnection connection = new IppConnection(port)) {
      return connection.ask(request.bytes());
    }
  }

  public Answer ask(byte[] body, String... headers) {
    return begin("/", "Content-Length: " + body.length, headers).write(body).read();
  }

  /** Sends the request line and headers. {@code framing} is the header that delimits the body. */
  public IppConnection begin(String path, String framing, String... headers) {
    boolean ownHost = List.of(headers).stream().anyMatch(header -> header.startsWith("Host:"));
    StringBuilder head =
        new StringBuilder(
            "POST " + path + " HTTP/1.1\r\nContent-Type: application/ipp\r\n" + framing + "\r\n");
    head.append(ownHost ? "" : "Host: localhost:" + socket.getPort() + "\r\n");
    List.of(headers).forEach(header -> head.append(header).append("\r\n"));
    return write(head + "\r\n");
  }

  /** An empty chunk ends the body. */
  public IppConnection chunk(byte[] bytes) {
    return write(Integer.toHexString(bytes.length) + "\r\n").write(bytes).write("\r\n");
  }

  public IppConnection write(String text) {
    return write(text.getBytes(ISO_8859_1));
  }

  public IppConnection write(byte[] bytes) {
    try {
      socket.getOutputStream().write(bytes);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The next response, interim ones too. */
  public Answer read() {
    try {
      int status = Integer.parseInt(line().substring(9, 12));
      Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      for (String line = line(); !line.isEmpty(); line = line()) {
        headers.put(
            line.substring(0, line.indexOf(':')), line.substring(line.indexOf(':') + 1).strip());
      }
      ByteArrayOutputStream body = new ByteArrayOutputStream();
      if (headers.containsKey("Transfer-Encoding")) {
        int size;
        do {
          size = Integer.parseInt(line(), 16);
          body.writeBytes(in.readNBytes(size));
          line();
        } while (size > 0);
      } else {
        body.writeBytes(
            in.readNBytes(Integer.parseInt(headers.getOrDefault("Content-Length", "0"))));
      }
      return new Answer(status, headers, body.toByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for the next byte, and says whether the server hung up instead. */
  public boolean isClosedByServer() {
    try {
      return in.read() < 0;
    } catch (IOException e) {
      return !(e instanceof SocketTimeoutException);
    }
  }

  public Socket socket() {
    return socket;
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException("The server hung up.");
      }
      line.append((char) next);
    }
    return line.toString().strip();
  }

  private static Socket connect(int port) {
    try {
      return new Socket(InetAddress.getLoopbackAddress(), port);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
