package dev.platen.clients;

import static dev.platen.testing.TestSpool.soon;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A port-9100 printer on loopback that keeps whatever each connection brought. */
final class Tray implements AutoCloseable {
  final List<byte[]> jobs = new CopyOnWriteArrayList<>();
  private final ServerSocket listener;

  Tray() {
    try {
      listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    new Thread(this::serve, "tray").start();
  }

  /** As a site file gives a printer. */
  String printer() {
    return "{uri: \"socket://127.0.0.1:%d\", quirks: {snmp: false}}"
        .formatted(listener.getLocalPort());
  }

  /** Waits for the oldest job, and takes it out. */
  byte[] take() {
    soon().until(() -> !jobs.isEmpty());
    return jobs.remove(0);
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void serve() {
    while (!listener.isClosed()) {
      try (Socket job = listener.accept()) {
        byte[] bytes = job.getInputStream().readAllBytes();
        if (bytes.length > 0) {
          jobs.add(bytes);
        }
      } catch (IOException closedOrReset) {
        // Neither is a job.
      }
    }
  }
}
