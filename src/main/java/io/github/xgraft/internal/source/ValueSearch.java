package io.github.xgraft.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.xml.UnreadEntity;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Searches a file's bytes for an attribute value, so that XPath can skip subtrees without it. */
final class ValueSearch implements Predicate<Object> {
  /** The search takes the length of the value times that of the file at worst. */
  private static final int LONGEST_VALUE = 200;

  private final byte[] value;
  private @Nullable Source searched;

  /**
   * The value does not occur between {@code from} and {@code next}. Remembering that makes a walk in
   * document order linear.
   */
  private int from;

  private int next;

  private ValueSearch(String value) {
    this.value = value.getBytes(UTF_8);
  }

  /**
   * Returns a test for elements that is false only if nothing in them has an attribute of this
   * value.
   */
  static Predicate<Object> of(String value) {
    return hasOneSpelling(value) ? new ValueSearch(value) : element -> true;
  }

  /** Tells whether only character references can spell the value in another way. */
  private static boolean hasOneSpelling(String value) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c <= ' ' || "&<>'\"".indexOf(c) >= 0 || c >= UnreadEntity.OPEN) {
        return false;
      }
    }
    return !value.isEmpty() && value.length() < LONGEST_VALUE;
  }

  @Override
  public boolean test(Object node) {
    SourceElement element = (SourceElement) node;
    Source source = element.source;
    // A copy from another source would make the search start over, and a DTD has other ways to
    // spell a value.
    if (source == null
        || element.edited
        || (searched != null && source != searched)
        || source.dtd.declaresEntities()
        || source.dtd.declaresAttributes()) {
      return true;
    }
    if (searched == null || element.start > next) {
      searched = source;
      from = element.start;
      next = nextOccurrence(source.text, from);
    }
    return element.start < from || next < element.end;
  }

  /** Any character reference counts, since it might spell part of the value. */
  private int nextOccurrence(byte[] text, int start) {
    byte first = value[0];
    for (int i = start; i < text.length - value.length; i++) {
      if ((text[i] == first && Arrays.equals(text, i, i + value.length, value, 0, value.length))
          || (text[i] == '&' && text[i + 1] == '#')) {
        return i;
      }
    }
    return text.length;
  }
}
