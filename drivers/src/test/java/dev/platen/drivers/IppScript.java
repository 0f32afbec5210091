package dev.platen.drivers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;

/** The lines of a fake IPP printer. Strings hold one byte to a character. */
final class IppScript {
  record Request(String head, IppPacket packet, String body) {
    String user() {
      return packet.getString(Tag.operationAttributes, Types.requestingUserName);
    }

    String format() {
      return packet.getString(Tag.operationAttributes, Types.documentFormat);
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
