package io.github.xgraft.internal.patching.merge;

import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Sign;
import io.github.xgraft.internal.meaning.filetype.Signs;
import io.github.xgraft.internal.meaning.patch.Content;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** For elements that no type describes: which are the items of a list, and what they go by. */
final class ListItems {
  /** Finds the items of one list by the first sign that all of them have and that no two share. */
  static final class Matcher {
    private final Siblings items;
    private final List<ContentEntry> entries;
    private boolean searched;
    private @Nullable Sign sign;

    private Matcher(Siblings items, List<ContentEntry> entries) {
      this.items = items;
      this.entries = entries;
    }

    /** Lists the item that has an entry's sign, if any. Returns null if the list has no sign. */
    @Nullable List<Object> withSignOf(ContentEntry entry) {
      if (!searched) {
        searched = true;
        sign = firstSign();
      }
      return sign == null
          ? null
          : items.with(sign.name(), sign::valueInList, sign.valueInList(entry.view)).nodes();
    }

    private @Nullable Sign firstSign() {
      for (Sign each : Sign.values()) {
        if (tellsEntriesApart(each) && items.areToldApartBy(each.name(), each::valueInList)) {
          return each;
        }
      }
      return null;
    }

    private boolean tellsEntriesApart(Sign each) {
      Set<String> values = new HashSet<>();
      for (ContentEntry entry : entries) {
        String value = entry.element.markers().match() != null ? "" : each.valueInList(entry.view);
        if (value == null || !(value.isEmpty() || values.add(value))) {
          return false;
        }
      }
      return true;
    }
  }

  private final Tree tree;
  private final Object document;

  /** The answers for the document, by the names of parent and child. */
  private final Map<String, Boolean> inDocument = new HashMap<>();

  private List<Content> content = List.of();
  private String targetName = "";
  private @Nullable Set<String> inContent;

  ListItems(Tree tree, Object document) {
    this.tree = tree;
    this.document = document;
  }

  /** Names the content of the merge that is starting. */
  void start(Object target, List<Content> merged) {
    content = merged;
    targetName = tree.isElement(target) ? tree.localName(target) : "";
    inContent = null;
  }

  Matcher matcher(Siblings items, List<ContentEntry> entries) {
    return new Matcher(items, entries);
  }

  /**
   * Tells whether an element's parent is named as its list, or its name repeats under a parent of
   * that name, anywhere in the document or the content.
   */
  boolean isItem(ElementView<?> element) {
    ElementView<?> parent = element.parent();
    if (parent == null) {
      return false;
    }
    if (inContent == null) {
      inContent = new HashSet<>();
      addRepeats(targetName, content, inContent);
    }
    String path = parent.localName() + "/" + element.localName();
    return inContent.contains(path)
        || inDocument.computeIfAbsent(
            path,
            absent ->
                Signs.isListOf(parent.localName(), element.localName())
                    || tree.repeatsUnder(document, parent.localName(), element.localName()));
  }

  private static void addRepeats(String parent, List<Content> children, Set<String> repeats) {
    Set<String> seen = new HashSet<>();
    for (Content part : children) {
      if (part instanceof Content.Element child) {
        if (!seen.add(child.name().localName())) {
          repeats.add(parent + "/" + child.name().localName());
        }
        addRepeats(child.name().localName(), child.content(), repeats);
      }
    }
  }
}
