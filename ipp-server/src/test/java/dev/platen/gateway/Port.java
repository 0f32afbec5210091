package dev.platen.gateway;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;

/** A loopback port that serves one connection at a time, and can stop listening and return. */
final class Port implements AutoCloseable {
  interface Service {
    void serve(Socket connection) throws IOException, InterruptedException;
  }

  private final Service service;
  private ServerSocket listener;
  private int number;

  Port(Service service) throws IOException {
    this.service = service;
    listen();
  }

  /** A socket printer that adds each job to {@code jobs} and hangs up at once. */
  static Port printer(List<byte[]> jobs) throws IOException {
    return new Port(connection -> jobs.add(connection.getInputStream().readAllBytes()));
  }

  String address() {
    return "127.0.0.1:" + number;
  }

  synchronized void listen() throws IOException {
    ServerSocket socket = new ServerSocket();
    socket.setReuseAddress(true);
    socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), number));
    number = socket.getLocalPort();
    listener = socket;
    Thread thread = new Thread(() -> accept(socket));
    thread.setDaemon(true);
    thread.start();
  }

  /** A connection that is being served goes on to its end. */
  @Override
  public synchronized void close() throws IOException {
    listener.close();
  }

  private void accept(ServerSocket socket) {
    while (!socket.isClosed()) {
      try (Socket connection = socket.accept()) {
        service.serve(connection);
      } catch (IOException | InterruptedException e) {
        if (!socket.isClosed()) {
          throw new IllegalStateException(e);
        }
      }
    }
  }
}
