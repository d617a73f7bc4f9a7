package io.github.xgraft.internal.document.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** Turns ranges of UTF-8 into strings, without making a new one for a name that recurs. */
final class StringCache {
  private static final int SLOTS = 256;

  @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
  private record Entry(byte[] text, int from, int length, String string) {}

  private final @Nullable Entry[] entries = new Entry[SLOTS];

  String get(byte[] text, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = 31 * hash + text[i];
    }
    Entry entry = entries[hash & (SLOTS - 1)];
    if (entry == null || entry.length != to - from || !matches(entry, text, from)) {
      entry = new Entry(text, from, to - from, new String(text, from, to - from, UTF_8));
      entries[hash & (SLOTS - 1)] = entry;
    }
    return entry.string;
  }

  private static boolean matches(Entry entry, byte[] text, int from) {
    for (int i = 0; i < entry.length; i++) {
      if (text[from + i] != entry.text[entry.from + i]) {
        return false;
      }
    }
    return true;
  }
}
