package dev.platen.spool.analysis.postscript;

import org.jspecify.annotations.Nullable;

/** The names that mean something here, in a table of fixed size keyed by their 64-bit hashes. */
final class Names {
  /** FNV-1a. */
  static final long EMPTY_HASH = 0xCBF29CE484222325L;

  private static final long HASH_PRIME = 0x100000001B3L;
  private static final int SLOT_BITS = 11;
  private static final int SLOTS = 1 << SLOT_BITS;

  private final long[] hashes = new long[SLOTS];
  private final @Nullable Meaning[] meanings = new Meaning[SLOTS];
  private int used;

  Names() {
    for (Word word : Word.values()) {
      for (String spelling : word.spellings()) {
        long hash = EMPTY_HASH;
        for (int at = 0; at < spelling.length(); at++) {
          hash = hash(hash, spelling.charAt(at));
        }
        define(hash, Meaning.of(word));
      }
    }
  }

  static long hash(long soFar, int character) {
    return (soFar ^ character) * HASH_PRIME;
  }

  Meaning get(long hash) {
    Meaning meaning = meanings[slot(hash)];
    return meaning == null ? Meaning.NOTHING : meaning;
  }

  /**
   * The language's own words keep their meaning, since prologs redefine them only to emulate them
   * on old printers. Once the table is half full, new names are not learnt.
   */
  void define(long hash, Meaning meaning) {
    int slot = slot(hash);
    Meaning old = meanings[slot];
    if (old == null ? used < SLOTS / 2 && !meaning.equals(Meaning.NOTHING) : old.defined()) {
      used += old == null ? 1 : 0;
      hashes[slot] = hash;
      meanings[slot] = meaning;
    }
  }

  private int slot(long hash) {
    int slot = (int) ((hash * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
    while (meanings[slot] != null && hashes[slot] != hash) {
      slot = (slot + 1) % SLOTS;
    }
    return slot;
  }
}
