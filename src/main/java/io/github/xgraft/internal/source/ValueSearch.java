package io.github.xgraft.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.xml.UnreadEntity;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells from a file's bytes alone that no attribute in a stretch of it has a value. */
final class ValueSearch implements Predicate<Object> {
  private final byte[] value;
  private @Nullable Source searched;

  /**
   * No mention starts from {@code from} up to {@code next}, which makes a walk in document order
   * linear.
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
    boolean oneSpelling =
        !value.isEmpty()
            && value.length() < 200
            && value
                .chars()
                .noneMatch(c -> c <= ' ' || "&<>'\"".indexOf(c) >= 0 || c >= UnreadEntity.OPEN);
    return oneSpelling ? new ValueSearch(value) : element -> true;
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
      next = nextMention(source.text, from);
    }
    return element.start < from || next < element.end;
  }

  /** Any character reference counts as a mention. */
  private int nextMention(byte[] text, int start) {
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
