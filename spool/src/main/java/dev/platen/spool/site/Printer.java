package dev.platen.spool.site;

import java.net.URI;

/** A device, reached through the connector that its address names. */
public record Printer(int id, String name, URI uri) {}
