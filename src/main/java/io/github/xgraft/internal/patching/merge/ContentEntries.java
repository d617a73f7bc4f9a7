package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.meaning.patch.MergeKey;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.OperationException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content that is meant for one parent, divided into entries.
 *
 * @param trailing the comments and instructions after the last entry
 */
record ContentEntries(List<ContentEntry> entries, List<Content> trailing) {
  /** Fails if the parent holds pairs, and the content has a value without a key. */
  static ContentEntries of(List<Content> content, @Nullable ElementView<?> parent, FileType type) {
    return of(content, parent, type, parent == null ? null : type.ruleOf(parent).pairs());
  }

  /** {@code pairs} is the name of the keys, or null to take each element by itself. */
  static ContentEntries of(
      List<Content> content,
      @Nullable ElementView<?> parent,
      FileType type,
      @Nullable String pairs) {
    List<ContentEntry> entries = new ArrayList<>();
    List<Content> leaves = new ArrayList<>();
    ContentEntry last = null;
    for (Content part : content) {
      ContentEntry open = pairs != null && last != null && last.value() == null ? last : null;
      if (part instanceof Content.Element element) {
        if (pairs == null || element.name().localName().equals(pairs)) {
          last = new ContentEntry(element, parent, type);
          last.leaves.addAll(leaves);
          entries.add(last);
          leaves.clear();
        } else if (open != null) {
          open.rest.add(element);
        } else {
          throw valueWithoutKey(element, requireNonNull(parent), pairs);
        }
      } else if (part instanceof Content.Comment || part instanceof Content.Instruction) {
        boolean endsLast = part.isEndOfLineComment() && leaves.isEmpty();
        (open != null ? open.rest : last != null && endsLast ? last.leaves : leaves).add(part);
      }
    }
    return new ContentEntries(entries, leaves);
  }

  private static OperationException valueWithoutKey(
      Content.Element value, ElementView<?> parent, String keyName) {
    return new OperationException(
        "the content's <%s> has no key, which a value in a <%s> needs; write a <%s> before it"
            .formatted(value.name().qname(), parent.qname(), keyName));
  }

  /** Fails if a key that is not just being removed has no value. For a parent that holds pairs. */
  void requireValues(DocumentView view) {
    for (ContentEntry entry : entries) {
      if (entry.value() == null && entry.action() != Markers.Effect.REMOVE) {
        throw new OperationException(
            "the content's key "
                + view.quote(XmlChars.trim(entry.view.text()))
                + " has no value; write one after it");
      }
    }
  }

  /**
   * Gives each entry its own key or else the shared one. In an overlay, namesakes pass theirs on.
   */
  void useKeys(@Nullable MergeKey shared, boolean overlay) {
    Map<String, Key> passedOn = new HashMap<>();
    Key common = shared == null ? null : Key.of(shared);
    for (ContentEntry entry : entries) {
      MergeKey own = entry.element.key();
      Key key = own != null ? Key.of(own) : passedOn.getOrDefault(entry.name(), common);
      if (overlay && own != null) {
        passedOn.put(entry.name(), key);
      }
      if (key != null) {
        entry.useKey(key);
      }
    }
  }
}
