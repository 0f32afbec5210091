/**
 * Asks a printer what it can do and how it is, through the Host Resources and Printer MIBs. Start
 * at {@link dev.platen.drivers.snmp.PrinterMib}. It only reads, holds no thread while it waits, and
 * never fails.
 */
@NullMarked
package dev.platen.drivers.snmp;

import org.jspecify.annotations.NullMarked;
