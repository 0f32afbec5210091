package dev.platen.drivers.snmp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.snmp4j.PDU;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.Null;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.Variable;
import org.snmp4j.smi.VariableBinding;

/** An SNMP agent on loopback that knows GetNext in one version. */
final class FakeAgent implements AutoCloseable {
  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final NavigableMap<OID, Variable> mib = new ConcurrentSkipListMap<>();
  private final int version;

  final AtomicInteger heard = new AtomicInteger();

  /** What it answers in place of the right answer; null is silence. */
  volatile UnaryOperator<PDU> fault = UnaryOperator.identity();

  FakeAgent(int version) throws SocketException {
    this.version = version;
    Thread thread = new Thread(this::serve, "fake-agent");
    thread.setDaemon(true);
    thread.start();
  }

  int port() {
    return socket.getLocalPort();
  }

  /** Sets one cell under mib-2 to an integer or to Latin-1 text. */
  FakeAgent cell(String oid, Object value) {
    mib.put(
        new OID("1.3.6.1.2.1." + oid),
        value instanceof Integer number
            ? new Integer32(number)
            : new OctetString(value.toString().getBytes(ISO_8859_1)));
    return this;
  }

  /** Sets rows 1 and up. */
  FakeAgent column(String oid, Object... values) {
    for (int row = 0; row < values.length; row++) {
      cell(oid + "." + (row + 1), values[row]);
    }
    return this;
  }

  @Override
  public void close() {
    socket.close();
  }

  private void serve() {
    try {
      while (true) {
        DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
        socket.receive(packet);
        heard.incrementAndGet();
        Message request = Message.read(ByteBuffer.wrap(packet.getData())).orElseThrow();
        boolean understood = request.version() == version && request.community().equals("public");
        PDU answer = understood ? fault.apply(answer(request.pdu())) : null;
        if (answer != null) {
          packet.setData(new Message(version, "public", answer).bytes());
          socket.send(packet);
        }
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private PDU answer(PDU request) {
    PDU answer = new PDU(request);
    answer.setType(PDU.RESPONSE);
    for (int i = 0; i < request.size(); i++) {
      Map.Entry<OID, Variable> next = mib.higherEntry(request.get(i).getOid());
      if (next != null) {
        answer.set(i, new VariableBinding(next.getKey(), next.getValue()));
      } else if (version == SnmpConstants.version2c) {
        answer.set(i, new VariableBinding(request.get(i).getOid(), Null.endOfMibView));
      } else {
        answer.setErrorStatus(PDU.noSuchName);
        answer.setErrorIndex(i + 1);
      }
    }
    return answer;
  }
}
