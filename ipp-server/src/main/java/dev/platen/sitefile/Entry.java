package dev.platen.sitefile;

import java.util.Map;

/**
 * One printer, queue or user, and where the file has it.
 *
 * @param keyLines the lines of those keys in which the site may yet find fault. A key is left out
 *     if its mistake is already known, so that its stand-in value is not reported too.
 */
record Entry<P>(P plan, int line, Map<String, Integer> keyLines) {}
