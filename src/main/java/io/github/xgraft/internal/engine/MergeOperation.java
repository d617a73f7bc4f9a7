package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.patch.Action;
import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.patch.MergeKey;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.NameBindings;
import io.github.xgraft.internal.xpath.NoMatchExplainer;
import io.github.xgraft.internal.xpath.Selector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Merges content into an element's children, by name and key. */
final class MergeOperation {
  private static final List<String> USUAL_KEYS =
      List.of("@id", "@name", "@key", "@artifactId", "id", "name", "key", "artifactId");
  private static final MergeKey USUAL = new MergeKey(USUAL_KEYS, NameBindings.AS_WRITTEN);

  private static final String OWN_PREFIX = "xgraft.merged";

  /** A patch's own variables have no prefix. */
  private static final String HIDDEN = OWN_PREFIX + ":key";

  private final EditContext context;
  private final Tree tree;
  private final NodeFactory factory;
  private final ChildEditor children;
  private final NoMatchExplainer explainer;
  private final Map<String, Selector> lookups = new HashMap<>();

  MergeOperation(EditContext context, NoMatchExplainer explainer) {
    this.context = context;
    this.tree = context.tree;
    this.factory = new NodeFactory(context);
    this.children = new ChildEditor(context);
    this.explainer = explainer;
  }

  void merge(Object target, Action.Merge merge) {
    if (!tree.kind(target).isParent()) {
      throw OperationException.wrongKind("an element to merge into", tree.kind(target));
    }
    List<Content> content =
        described(new ContentEvaluator(context).content(merge.content(), target, false));
    String ambiguity = MergeKey.ambiguity(content, merge.key());
    if (ambiguity != null) {
      throw new OperationException(FailureKind.AMBIGUOUS_CONTENT, ambiguity);
    }
    mergeInto(target, content, merge.key());
  }

  private List<Content> described(List<Content> content) {
    return content.stream()
        .map(
            part ->
                part instanceof Content.Copy copy
                    ? NodeToContent.of(tree, copy.node())
                    : part instanceof Content.Element element
                        ? new Content.Element(
                            element.name(), described(element.content()), element.key())
                        : part)
        .toList();
  }

  private void mergeInto(Object target, List<Content> content, @Nullable MergeKey shared) {
    new AttributeEditor(context)
        .apply(
            target,
            content.stream()
                .filter(
                    part ->
                        !(part instanceof Content.Namespace declaration)
                            || !declaration.prefix().isEmpty())
                .toList());
    if (!XmlChars.isBlank(Content.textOf(content))) {
      if (content.stream().anyMatch(Content.Element.class::isInstance)) {
        children.replaceAll(target, factory.children(content, target));
        return;
      }
      new ValueEditor(context).set(target, Content.textOf(content));
    }
    List<Content> notes = new ArrayList<>();
    for (Content part : content) {
      if (part instanceof Content.Element element) {
        Object existing =
            counterpart(target, element, element.key() != null ? element.key() : shared);
        add(target, notes, existing);
        notes.clear();
        if (existing == null) {
          add(target, List.of(element), null);
        } else {
          mergeInto(existing, element.content(), null);
        }
      } else if (isMissingNote(target, part)) {
        notes.add(part);
      }
    }
    add(target, notes, null);
  }

  private void add(Object parent, List<Content> content, @Nullable Object before) {
    children.insert(parent, factory.children(content, parent), before);
  }

  private boolean isMissingNote(Object parent, Content part) {
    String test =
        part instanceof Content.Instruction instruction
            ? "processing-instruction('" + instruction.target() + "')"
            : "comment()";
    List<Content> value =
        part instanceof Content.Instruction || part instanceof Content.Comment
            ? part.content()
            : null;
    if (value == null) {
      return false;
    }
    context.variables.bind(HIDDEN, XmlChars.normalizeSpace(Content.textOf(value)));
    return context
        .evaluator
        .select(
            lookup(test + "[normalize-space()=$" + HIDDEN + "]", NameBindings.AS_WRITTEN), parent)
        .isEmpty();
  }

  private @Nullable Object counterpart(
      Object parent, Content.Element element, @Nullable MergeKey key) {
    Map<String, String> values = key == null ? Map.of() : key.valuesIn(element);
    String uri = context.uriOf(element.name(), PrefixScope.at(tree, parent));
    StringBuilder path = new StringBuilder(OWN_PREFIX + ":" + element.name().localName());
    for (int i = 0; key != null && !values.isEmpty() && i < key.paths().size(); i++) {
      String part = key.paths().get(i);
      context.variables.bind(HIDDEN + i, values.getOrDefault(part, ""));
      path.append(
          !values.containsKey(part)
              ? "[not(" + part + ")]"
              : "["
                  + (MergeKey.isAttribute(part) ? part : "normalize-space(" + part + ")")
                  + "=$"
                  + HIDDEN
                  + i
                  + "]");
    }
    List<Object> found =
        context.evaluator.select(
            lookup(
                path.toString(),
                (key == null ? NameBindings.AS_WRITTEN : key.names()).with(OWN_PREFIX, uri)),
            parent);
    String name = "<" + element.name().qname() + ">";
    if (found.size() > 1) {
      throw new OperationException(
          FailureKind.WRONG_COUNT,
          context.tag(parent)
              + " has "
              + found.size()
              + " "
              + name
              + explainer.linesOf(found)
              + (values.isEmpty()
                  ? "; say which is meant with a key, as in key=\"@name\""
                  : " with that '" + key + "'; add to the key what tells them apart"));
    }
    if (values.isEmpty() && !found.isEmpty()) {
      requireSameIdentity(found.get(0), element);
    }
    return found.isEmpty() ? null : found.get(0);
  }

  private void requireSameIdentity(Object existing, Content.Element element) {
    USUAL
        .valuesIn(element)
        .forEach(
            (path, wanted) -> {
              for (Object node :
                  context.evaluator.select(lookup(path, NameBindings.AS_WRITTEN), existing)) {
                if (!XmlChars.normalizeSpace(wanted)
                    .equals(XmlChars.normalizeSpace(tree.value(node)))) {
                  throw new OperationException(
                      context.tag(existing)
                          + explainer.linesOf(List.of(existing))
                          + " has "
                          + path
                          + " "
                          + context.quote(tree.value(node))
                          + " and the content has "
                          + context.quote(wanted)
                          + ", so they may not be the same thing; give a key, as in key=\""
                          + path
                          + "\" (g:key on a nested element), or use set to change it");
                }
              }
            });
  }

  private Selector lookup(String path, NameBindings names) {
    return lookups.computeIfAbsent(
        path + names.mode() + names.prefixes(), cached -> Selector.compile(path, names));
  }
}
