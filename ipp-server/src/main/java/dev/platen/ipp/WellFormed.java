package dev.platen.ipp;

import static dev.platen.ipp.wire.IppException.badRequest;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.Given;
import java.util.List;

/** What RFC 8011 §4.1.4 asks of every request. */
final class WellFormed {
  private WellFormed() {}

  /** Answers with the operation attributes. */
  static Given require(IppPacket packet) {
    if (packet.getRequestId() <= 0) {
      throw badRequest("The request-id must be 1 or more.");
    }
    List<AttributeGroup> groups = packet.getAttributeGroups();
    List<String> first =
        groups.isEmpty() || !groups.get(0).getTag().equals(Tag.operationAttributes)
            ? List.of()
            : groups.get(0).stream().limit(2).map(Attribute::getName).toList();
    if (!first.equals(List.of("attributes-charset", "attributes-natural-language"))) {
      throw badRequest(
          "A request must start with attributes-charset and then attributes-natural-language.");
    }
    if (Given.groups(packet, Tag.operationAttributes).size() > 1
        || Given.groups(packet, Tag.jobAttributes).size() > 1) {
      throw badRequest(
          "A request has one group of operation attributes, and at most one of job attributes.");
    }
    Given operation = new Given(groups.get(0));
    if (!operation.string("attributes-charset").orElse("").matches("(?i)utf-8|us-ascii")) {
      throw operation.refuse(
          Status.clientErrorCharsetNotSupported, "attributes-charset", "Use the charset utf-8.");
    }
    return operation;
  }
}
