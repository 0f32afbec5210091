package dev.platen.drivers;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** A printer on loopback that follows a script for each connection, one at a time. */
public final class FakePrinter implements AutoCloseable {
  public interface Script {
    void run(Socket connection) throws Exception;
  }

  private final ServerSocket server = new ServerSocket();
  private final Semaphore served = new Semaphore(0);
  private final Thread thread;

  public FakePrinter(Script script) throws IOException {
    server.setReceiveBufferSize(16 * 1024);
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    thread = new Thread(() -> serve(script), "fake-printer");
    thread.setDaemon(true);
    thread.start();
  }

  /** Keeps the connection open until the printer is closed. */
  public static void hang() throws InterruptedException {
    new CountDownLatch(1).await();
  }

  public static void reset(Socket connection) throws IOException {
    connection.setSoLinger(true, 0);
    connection.close();
  }

  public int port() {
    return server.getLocalPort();
  }

  public URI socket() {
    return URI.create("socket://127.0.0.1:" + port());
  }

  public URI ipp() {
    return URI.create("ipp://127.0.0.1:" + port() + "/ipp/print");
  }

  public URI at(String scheme, String path) {
    return URI.create(scheme + "://127.0.0.1:" + port() + path);
  }

  public void awaitConnectionEnd() throws InterruptedException {
    if (!served.tryAcquire(Printing.PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      throw new AssertionError("The connection is still open.");
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    thread.interrupt();
  }

  private void serve(Script script) {
    while (!server.isClosed()) {
      try (Socket connection = server.accept()) {
        script.run(connection);
      } catch (Exception expected) {
        // Tests break connections on purpose, and judge by what the script noted.
      }
      served.release();
    }
  }
}
