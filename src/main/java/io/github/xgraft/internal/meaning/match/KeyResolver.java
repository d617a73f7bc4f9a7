package io.github.xgraft.internal.meaning.match;

import static io.github.xgraft.internal.meaning.match.SignificantNodes.TREE;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.filetype.Signs;
import io.github.xgraft.internal.meaning.filetype.TypeChoice;
import java.util.Collection;
import java.util.IdentityHashMap;

/** Asks a file's type about the nodes of its versions, and remembers the answers. */
public final class KeyResolver {
  private final FileType type;
  private final IdentityHashMap<SourceNode, Identity> known = new IdentityHashMap<>();

  /** The attribute that was last found to be a key. Siblings mostly share theirs. */
  private String usualAttribute = Signs.ATTRIBUTES.get(0);

  /** Takes the type of the first version that has one. */
  public KeyResolver(TypeChoice types, Collection<SourceDocument> versions) {
    FileType found = FileType.NONE;
    for (SourceDocument version : versions) {
      found = requireNonNullElse(found.name(), "").isEmpty() ? types.of(TREE, version) : found;
    }
    this.type = found;
  }

  public FileType type() {
    return type;
  }

  public Rule ruleOf(SourceNode node) {
    return type.ruleOf(TREE, node);
  }

  public Identity of(SourceNode node) {
    return known.computeIfAbsent(node, unused -> new Identity(node, type));
  }

  /** Tells whether the start tag has a key, and mostly does so far faster than {@link #of}. */
  boolean isInTag(SourceElement element) {
    if (element.attribute(usualAttribute) != null) {
      return true;
    }
    for (String name : Signs.ATTRIBUTES) {
      if (element.attribute(name) != null) {
        usualAttribute = name;
        return true;
      }
    }
    return of(element).isInTag();
  }
}
