package dev.platen.testing;

import static dev.platen.ipp.wire.Values.one;
import static dev.platen.ipp.wire.Values.tagged;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.DelimiterTag;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Operation;
import dev.platen.ipp.wire.Values;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** Builds an IPP request. Values are typed as {@link Values} types them. */
public final class Ipp {
  private final int operation;
  private final List<Attribute<?>> attributes = new ArrayList<>();
  private final List<Attribute<?>> job = new ArrayList<>();
  private final List<AttributeGroup> more = new ArrayList<>();
  private int version = 0x0200;
  private byte[] document = {};

  private Ipp(int operation) {
    this.operation = operation;
    with("attributes-charset", tagged(Tag.charset, "utf-8"));
    with("attributes-natural-language", tagged(Tag.naturalLanguage, "en"));
  }

  public static Ipp request(int operation) {
    return new Ipp(operation);
  }

  /** A request to the queue at that path. */
  public static Ipp request(Operation operation, String path) {
    return new Ipp(operation.getCode()).with("printer-uri", URI.create("ipp://localhost" + path));
  }

  public Ipp version(int version) {
    this.version = version;
    return this;
  }

  public Ipp by(String user) {
    return with("requesting-user-name", Values.name(user));
  }

  /** Sets an operation attribute. */
  public Ipp with(String name, Object... values) {
    attributes.add(Values.set(name, List.of(values)));
    return this;
  }

  /** Sets a job attribute. */
  public Ipp job(String name, Object value) {
    job.add(one(name, value));
    return this;
  }

  public Ipp group(DelimiterTag tag, Attribute<?>... members) {
    more.add(AttributeGroup.groupOf(tag, members));
    return this;
  }

  public Ipp document(byte[] document) {
    this.document = document;
    return this;
  }

  public byte[] bytes() {
    List<AttributeGroup> groups =
        new ArrayList<>(List.of(AttributeGroup.groupOf(Tag.operationAttributes, attributes)));
    if (!job.isEmpty()) {
      groups.add(AttributeGroup.groupOf(Tag.jobAttributes, job));
    }
    groups.addAll(more);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new IppOutputStream(bytes).write(new IppPacket(version, operation, 42, groups));
    bytes.writeBytes(document);
    return bytes.toByteArray();
  }
}
