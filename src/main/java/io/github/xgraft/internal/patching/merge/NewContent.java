package io.github.xgraft.internal.patching.merge;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Order;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.OperationException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Prepares the elements that a merge adds whole, and refuses those that the format does not allow.
 */
final class NewContent {
  private final DocumentView view;
  private final DescribedCopies copies;
  private final boolean overlay;

  NewContent(DocumentView view, DescribedCopies copies, boolean overlay) {
    this.overlay = overlay;
    this.view = view;
    this.copies = copies;
  }

  /** Returns an element less what its markers remove, with any copies back in it. */
  Content of(Content.Element element, Object parent) {
    ElementView<Content.Element> inPlace = ElementView.of(element, view.elementView(parent));
    if (view.type().name() != null) {
      requireAllowed(inPlace);
    }
    Content.walk(element.content(), NewContent::refuseMatch);
    Content prepared = copies.restore(InnerRemovals.leftOf(inPlace, view.type()));
    return overlay && view.type().name() != null
        ? inRequiredOrder(prepared, view.elementView(parent))
        : prepared;
  }

  private Content inRequiredOrder(Content part, @Nullable ElementView<?> parent) {
    if (!(part instanceof Content.Element element)) {
      return part;
    }
    ElementView<?> inPlace = ElementView.of(element, parent);
    List<Content> content = new ArrayList<>(element.content());
    content.replaceAll(inner -> inRequiredOrder(inner, inPlace));
    Order order = view.type().ruleOf(inPlace).requiredOrder();
    if (order == null
        || content.stream()
            .anyMatch(inner -> inner instanceof Content.Text || inner instanceof Content.Copy)) {
      return element.withContent(content);
    }
    ContentEntries children = ContentEntries.of(content, inPlace, view.type());
    // An element that may stand anywhere stays after the one before it.
    Map<Integer, List<Content>> byRank = new TreeMap<>();
    int rank = Order.FREE;
    for (ContentEntry child : children.entries()) {
      rank = order.rankOf(child.view) == Order.FREE ? rank : order.rankOf(child.view);
      byRank.computeIfAbsent(rank, absent -> new ArrayList<>()).addAll(child.content());
    }
    content.removeIf(inner -> !inner.isInTag());
    byRank.values().forEach(content::addAll);
    content.addAll(children.trailing());
    return element.withContent(content);
  }

  private static void refuseMatch(Content part) {
    if (part instanceof Content.Element element && MatchByMarker.mustExist(element)) {
      throw new OperationException(
          FailureKind.NO_MATCH,
          Doubts.placeOf(element)
              + "g:match is true for no <"
              + element.name().qname()
              + ">, since its parent is new; leave it out, or correct the parent");
    }
  }

  private void requireAllowed(ElementView<Content.Element> element) {
    Rule rule = view.type().ruleOf(element);
    String problem = view.type().problemWithNew(element);
    if (problem != null) {
      throw new OperationException(
          Doubts.placeOf(element.node())
              + "it cannot add <"
              + element.qname()
              + "> here: "
              + problem);
    }
    if (rule.pairs() != null) {
      ContentEntries pairs = ContentEntries.of(element.node().content(), element, view.type());
      pairs.requireValues(view);
      Set<String> names = new HashSet<>();
      for (ContentEntry pair : pairs.entries()) {
        String name = XmlChars.trim(pair.view.text());
        if (!names.add(name)) {
          throw new OperationException(
              FailureKind.AMBIGUOUS_CONTENT,
              "the content has the key "
                  + view.quote(name)
                  + " twice in one <"
                  + element.qname()
                  + ">; leave one out");
        }
      }
    }
    for (ElementView<Content.Element> child : element.children()) {
      requireAllowed(child);
    }
  }
}
