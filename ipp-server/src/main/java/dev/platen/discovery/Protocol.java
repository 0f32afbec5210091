package dev.platen.discovery;

import org.xbill.DNS.Name;

/** A way to print, as DNS-SD knows it. */
public enum Protocol {
  IPP("_ipp", "ipp"),
  IPPS("_ipps", "ipps"),
  /** Raw, usually on port 9100. */
  SOCKET("_pdl-datastream", "socket"),
  LPD("_printer", "lpd");

  private final String service;
  private final String scheme;

  Protocol(String service, String scheme) {
    this.service = service;
    this.scheme = scheme;
  }

  /** That of a printer's URI. */
  public String scheme() {
    return scheme;
  }

  Name type(Name domain) {
    return Names.under(domain, service, "_tcp");
  }
}
