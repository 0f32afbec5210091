/**
 * Reads the YAML files that people write. Start at {@link Yaml}. Every value stays the text that
 * was typed, every mistake has a line, and reading goes on past a mistake wherever it can.
 */
@NullMarked
package dev.platen.yaml;

import org.jspecify.annotations.NullMarked;
