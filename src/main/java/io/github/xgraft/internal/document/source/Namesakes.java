package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.base.text.OutputBuffer;
import io.github.xgraft.internal.document.scan.ElementIndex;
import io.github.xgraft.internal.document.scan.Source;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Tells from the file's other elements of a name, under parents of the same name, whether new
 * children belong on their parent's line.
 */
final class Namesakes {
  /** How many elements at the start of the file are looked at. */
  private static final int SAMPLE = 20_000;

  private enum Form {
    EMPTY,
    TEXT,
    TEXT_WITH_MARKUP,
    CHILDREN_ON_ITS_LINE,
    CHILDREN_ON_OWN_LINES
  }

  private final Source source;
  private final Map<String, Set<Form>> forms = new HashMap<>();

  Namesakes(Source source) {
    this.source = source;
  }

  /** Tells whether an element that has only new children, and no text, is written on one line. */
  boolean keepsChildrenInline(SourceElement element) {
    if (!(element.parent() instanceof SourceElement parent)
        || (element.typed != null && !element.typed.isOnOneLine())) {
      return false;
    }
    Set<Form> seen = forms(parent.qname(), element.qname());
    if (element.typed != null && seen.contains(Form.CHILDREN_ON_ITS_LINE)) {
      return true;
    }
    if (seen.contains(Form.CHILDREN_ON_OWN_LINES)) {
      return false;
    }
    return seen.contains(Form.TEXT_WITH_MARKUP)
        || (seen.contains(Form.TEXT) && holdsOnlyPhrases(element));
  }

  /** A child with several elements and no text is a structure, even where others hold a value. */
  private static boolean holdsOnlyPhrases(SourceElement element) {
    for (SourceNode child = element.first(); child != null; child = child.next()) {
      if (child instanceof SourceElement inner && !inner.holdsText()) {
        boolean branches = inner.first() != null && inner.first() != inner.last;
        if (branches || !holdsOnlyPhrases(inner)) {
          return false;
        }
      }
    }
    return true;
  }

  private Set<Form> forms(String parentName, String name) {
    Set<Form> seen = forms.get(parentName + '/' + name);
    if (seen == null) {
      seen = EnumSet.noneOf(Form.class);
      ElementIndex index = source.index;
      int limit = Math.min(index.count(), SAMPLE);
      for (int parent = 0; parent < limit; parent++) {
        int end = Math.min(index.next(parent), limit);
        if (end > parent + 1 && isNamed(parent, parentName)) {
          for (int child = parent + 1; child < end; child = index.next(child)) {
            if (isNamed(child, name)) {
              seen.add(formOf(child));
            }
          }
        }
      }
      forms.put(parentName + '/' + name, seen);
    }
    return seen;
  }

  private boolean isNamed(int element, String name) {
    int start = source.index.start(element) + 1;
    return source.name(start, MarkupSearch.nameEnd(source.text, start)).equals(name);
  }

  private Form formOf(int element) {
    boolean hasChildren = source.index.next(element) > element + 1;
    if (ChildReader.hasText(source, element)) {
      return hasChildren ? Form.TEXT_WITH_MARKUP : Form.TEXT;
    }
    if (!hasChildren) {
      return Form.EMPTY;
    }
    return OutputBuffer.indentBefore(source.text, source.index.start(element + 1)) == null
        ? Form.CHILDREN_ON_ITS_LINE
        : Form.CHILDREN_ON_OWN_LINES;
  }
}
