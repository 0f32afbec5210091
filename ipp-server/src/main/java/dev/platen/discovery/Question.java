package dev.platen.discovery;

import java.util.Optional;
import org.xbill.DNS.Compression;
import org.xbill.DNS.DClass;
import org.xbill.DNS.DNSInput;
import org.xbill.DNS.DNSOutput;
import org.xbill.DNS.Name;
import org.xbill.DNS.WireParseException;

/** A question of class IN. {@code unicast} asks for an answer to the asker alone, RFC 6762 §5.4. */
record Question(Name name, int type, boolean unicast) {
  Question(Name name, int type) {
    this(name, type, false);
  }

  /** Empty for a question of another class. Either way it is consumed. */
  static Optional<Question> read(DNSInput in) throws WireParseException {
    Name name = new Name(in);
    int type = in.readU16();
    int bits = in.readU16();
    int asked = bits & ~Entry.TOP_BIT;
    return asked == DClass.IN || asked == DClass.ANY
        ? Optional.of(new Question(name, type, bits != asked))
        : Optional.empty();
  }

  void write(DNSOutput out, Compression names) {
    name.toWire(out, names);
    out.writeU16(type);
    out.writeU16(unicast ? DClass.IN | Entry.TOP_BIT : DClass.IN);
  }
}
