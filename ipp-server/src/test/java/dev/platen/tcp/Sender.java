package dev.platen.tcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;

/** A scripted client on loopback. */
public class Sender implements AutoCloseable {
  private final Socket socket;

  public Sender(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(60_000);
    socket.setTcpNoDelay(true);
  }

  public Sender send(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
    return this;
  }

  /** Sends one byte for each character. */
  public Sender send(String octets) throws IOException {
    return send(octets.getBytes(ISO_8859_1));
  }

  public int read() throws IOException {
    return socket.getInputStream().read();
  }

  /** All until the server's clean close. A reset throws. */
  public String rest() throws IOException {
    return new String(socket.getInputStream().readAllBytes(), UTF_8);
  }

  public Sender halfClose() throws IOException {
    socket.shutdownOutput();
    return this;
  }

  public void reset() throws IOException {
    socket.setSoLinger(true, 0);
    socket.close();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
