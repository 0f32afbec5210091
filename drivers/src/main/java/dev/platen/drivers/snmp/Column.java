package dev.platen.drivers.snmp;

import org.snmp4j.smi.OID;

/** What is read of the Host Resources MIB (RFC 2790) and the Printer MIB (RFC 3805). */
enum Column {
  DEVICE_DESCRIPTION("25.3.2.1.3"),
  DEVICE_STATUS("25.3.2.1.5"),
  ERROR_STATE("25.3.5.1.2"),
  INPUT_TYPE("43.8.2.1.2"),
  INPUT_NAME("43.8.2.1.13"),
  PROCESS_COLORANTS("43.10.2.1.6"),
  SUPPLY_TYPE("43.11.1.1.5"),
  SUPPLY_DESCRIPTION("43.11.1.1.6"),
  SUPPLY_CAPACITY("43.11.1.1.8"),
  SUPPLY_LEVEL("43.11.1.1.9"),
  COLORANT("43.12.1.1.4"),
  PATH_SPEED_UNIT("43.13.4.1.2"),
  PATH_SPEED("43.13.4.1.4"),
  PATH_TYPE("43.13.4.1.9"),
  DISPLAY("43.16.5.1.2");

  private final String underMib2;

  Column(String underMib2) {
    this.underMib2 = underMib2;
  }

  OID oid() {
    return new OID("1.3.6.1.2.1." + underMib2);
  }
}
