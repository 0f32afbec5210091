package dev.platen.drivers.ipp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import dev.platen.drivers.FakePrinter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lines of a fake IPP printer. Strings hold one byte to a character. */
final class IppScript {
  record Request(String head, IppPacket packet, String body) {
    String user() {
      return packet.getString(Tag.operationAttributes, Types.requestingUserName);
    }

    String format() {
      return packet.getString(Tag.operationAttributes, Types.documentFormat);
    }

    /** The job's attributes, each as name=values. */
    List<String> template() {
      return Stream.ofNullable(packet.get(Tag.jobAttributes))
          .flatMap(List::stream)
          .map(each -> each.getName() + "=" + String.join(",", each.strings()))
          .toList();
    }

    int version() {
      return packet.getVersionNumber();
    }
  }

  private IppScript() {}

  static String readHead(Socket connection) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      int next = connection.getInputStream().read();
      if (next < 0) {
        throw new EOFException();
      }
      head.append((char) next);
    }
    return head.toString();
  }

  static Request readRest(Socket connection, String head) throws IOException {
    int length = Integer.parseInt(head.replaceFirst("(?s).*Content-Length: (\\d+).*", "$1"));
    byte[] body = connection.getInputStream().readNBytes(length);
    IppPacket packet = new IppInputStream(new ByteArrayInputStream(body)).readPacket();
    return new Request(head, packet, new String(body, ISO_8859_1));
  }

  static void say(Socket connection, String bytes) throws IOException {
    connection.getOutputStream().write(bytes.getBytes(ISO_8859_1));
  }

  /** Notes each request and answers it. */
  static FakePrinter.Script answering(List<Request> requests, Function<Request, String> answer) {
    return connection -> {
      Request request = readRest(connection, readHead(connection));
      requests.add(request);
      say(connection, answer.apply(request));
    };
  }

  /** One field as it is on the wire, for what no encoder would write. */
  static String field(int tag, String name, String value) {
    return (char) tag + counted(name) + counted(value);
  }

  /** An attribute whose values have one tag. */
  static String set(int tag, String name, String... values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> field(tag, i == 0 ? name : "", values[i]))
        .collect(Collectors.joining());
  }

  static String number(int value) {
    return new String(ByteBuffer.allocate(4).putInt(value).array(), ISO_8859_1);
  }

  /** A successful reply with these fields. */
  static String success(String... fields) {
    return http("\2\0\0\0\0\0\0\1\4" + String.join("", fields) + "\3");
  }

  private static String counted(String text) {
    return "" + (char) (text.length() >> 8) + (char) (text.length() & 0xFF) + text;
  }

  static String reply(Status status, Attribute<?>... unsupported) {
    return http(ipp(IppPacket.response(status).putUnsupportedAttributes(unsupported)));
  }

  static String http(String body) {
    return "HTTP/1.1 200 OK\r\nContent-Length: " + body.length() + "\r\n\r\n" + body;
  }

  static String ipp(IppPacket.Builder packet) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (IppOutputStream out = new IppOutputStream(bytes)) {
      out.write(packet.build());
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toString(ISO_8859_1);
  }
}
