package io.github.xgraft.internal.source;

import java.util.Arrays;

/** Where each element of a text starts and ends, in document order, so a subtree can be skipped. */
final class ElementIndex {
  private static final int START = 0;
  private static final int END = 1;
  private static final int NEXT = 2;
  private static final int NAMES_BELOW = 3;
  private static final int FIELDS = 4;
  private static final int PAGE = 1 << 12;

  private int[][] pages = new int[1][];
  private int count;

  ElementIndex(byte[] text) {
    int[] open = new int[16];
    int depth = 0;
    for (int i = MarkupSearch.find(text, 0, text.length, '<');
        i < text.length;
        i = MarkupSearch.find(text, i, text.length, '<')) {
      byte next = text[i + 1];
      if (next == '!' || next == '?') {
        i = MarkupSearch.specialEnd(text, i);
      } else if (next == '/') {
        i = MarkupSearch.find(text, i, text.length, '>') + 1;
        depth--;
        close(text, open[depth], i, depth == 0 ? -1 : open[depth - 1]);
      } else {
        int element = add(i);
        i = MarkupSearch.tagEnd(text, i);
        if (text[i - 2] == '/') {
          close(text, element, i, depth == 0 ? -1 : open[depth - 1]);
        } else {
          open = depth < open.length ? open : Arrays.copyOf(open, depth * 2);
          open[depth++] = element;
        }
      }
    }
  }

  int count() {
    return count;
  }

  int start(int element) {
    return get(element, START);
  }

  int end(int element) {
    return get(element, END);
  }

  /** Returns the first element after this one's subtree. */
  int next(int element) {
    return get(element, NEXT);
  }

  /** Asks a one-bit-a-name filter, so only "no" is certain. */
  boolean mayContain(int element, String localName) {
    for (int i = 0; i < localName.length(); i++) {
      if (localName.charAt(i) >= 0x80) {
        return true;
      }
    }
    return (get(element, NAMES_BELOW) & bit(localName.hashCode())) != 0;
  }

  private int add(int start) {
    int page = count / PAGE;
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, page * 2);
    }
    if (pages[page] == null) {
      pages[page] = new int[page == 0 ? 16 * FIELDS : PAGE * FIELDS];
    } else if (page == 0 && count * FIELDS == pages[0].length) {
      pages[0] = Arrays.copyOf(pages[0], count * FIELDS * 4);
    }
    set(count, START, start);
    return count++;
  }

  private void close(byte[] text, int element, int end, int parent) {
    set(element, END, end);
    set(element, NEXT, count);
    if (parent >= 0) {
      int hash = 0;
      for (int i = start(element) + 1, nameEnd = MarkupSearch.nameEnd(text, i); i < nameEnd; i++) {
        hash = text[i] == ':' ? 0 : 31 * hash + text[i];
      }
      set(parent, NAMES_BELOW, get(parent, NAMES_BELOW) | get(element, NAMES_BELOW) | bit(hash));
    }
  }

  private static int bit(int hash) {
    return 1 << ((hash * 0x9E3779B9) >>> 27);
  }

  private int get(int element, int field) {
    return pages[element / PAGE][element % PAGE * FIELDS + field];
  }

  private void set(int element, int field, int value) {
    pages[element / PAGE][element % PAGE * FIELDS + field] = value;
  }
}
