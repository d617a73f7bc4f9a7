package io.github.xgraft.internal.meaning.filetype;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.SecretText;
import io.github.xgraft.internal.document.tree.Direction;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * All that is known about one document's format: which sibling is which, where children stand, and
 * which values are secret. It asks the user's types, then the built-in one, and guesses only where
 * they are silent. It is immutable, and a {@link TypeChoice} makes it.
 */
public final class FileType {
  /** Only guesses. */
  public static final FileType NONE = new FileType(null, List.of());

  private final @Nullable TypeDefinition builtIn;

  /** From the weakest to the strongest. */
  private final List<TypeDefinition> definitions = new ArrayList<>();

  private final boolean hasEffects;

  FileType(@Nullable TypeDefinition builtIn, List<TypeDefinition> own) {
    this.builtIn = builtIn;
    if (builtIn != null) {
      definitions.add(builtIn);
    }
    definitions.addAll(own);
    boolean any = builtIn == null;
    for (TypeDefinition definition : definitions) {
      any |= definition.givesEffects();
    }
    hasEffects = any;
  }

  /** Returns the name of the built-in type, or else of the user's last, or null if none serves. */
  public @Nullable String name() {
    return builtIn != null
        ? builtIn.name
        : definitions.isEmpty() ? null : definitions.get(definitions.size() - 1).name;
  }

  /** Returns what is known of an element where it stands. */
  public Rule ruleOf(ElementView<?> element) {
    Rule rule = builtIn == null ? guessedRule(element.localName()) : Rule.NONE;
    for (TypeDefinition definition : definitions) {
      rule = definition.override(rule, element);
    }
    return rule;
  }

  /** Returns why the format does not allow an element as it is, or null if it does. */
  public @Nullable String problemWith(ElementView<?> element) {
    String problem = null;
    for (TypeDefinition definition : definitions) {
      problem = problem != null ? problem : definition.problemWith(element);
    }
    return problem;
  }

  /** Returns the same for a new element, which must also stand in a parent that takes it. */
  public @Nullable String problemWithNew(ElementView<?> element) {
    String problem = problemWith(element);
    Glob parents = ruleOf(element).parents;
    ElementView<?> parent = element.parent();
    if (problem != null
        || parents == null
        || parent == null
        || parents.matches(parent.localName())) {
      return problem;
    }
    return "it belongs in <%s>, and not in <%s>"
        .formatted(String.join("> or <", parents.alternatives()), parent.qname());
  }

  /** Tells whether any element can act on the siblings before it. In most formats none does. */
  public boolean hasEffects() {
    return hasEffects;
  }

  public Rule.Effect effectOf(ElementView<?> element) {
    return hasEffects ? ruleOf(element).effect() : Rule.Effect.NONE;
  }

  /** Returns the rule of a node, which says nothing unless it is an element. */
  public Rule ruleOf(Tree tree, Object node) {
    return tree.isElement(node) ? ruleOf(ElementView.of(tree, node)) : Rule.NONE;
  }

  /**
   * Returns how this very element is identified. One that may lack its key, and does, goes by
   * content.
   */
  public Identification identificationOf(ElementView<?> element) {
    Identification how = ruleOf(element).identification();
    return how.anonymous() && !requireNonNull(how.key()).isGivenBy(element)
        ? Identification.CONTENT
        : how;
  }

  /**
   * Returns the values that identify an element: its key or, where no type describes it, a guess.
   * The list is empty for one that goes by its name or by its content.
   */
  public List<Identifier> keyOf(ElementView<?> element) {
    Identification how = identificationOf(element);
    if (how.key() != null) {
      return how.key().isGivenBy(element) ? how.key().identifiersOf(element) : List.of();
    }
    ElementView<?> parent = element.parent();
    return how.kind() == Identification.Kind.UNKNOWN && ruleOf(element).pairs() == null
        ? Signs.of(element, parent == null ? "" : parent.localName())
        : List.of();
  }

  /** Groups a parent's children, or content that is meant for it, into entries. */
  public <N> List<Entry<N>> entries(ElementView<?> parent, Iterable<ElementView<N>> children) {
    String pairs = ruleOf(parent).pairs();
    List<Entry<N>> entries = new ArrayList<>();
    ElementView<N> open = null;
    for (ElementView<N> child : children) {
      if (pairs == null || child.localName().equals(pairs)) {
        entries.add(new Entry<>(child, null));
        open = child;
      } else {
        if (open != null) {
          entries.remove(entries.size() - 1);
        }
        entries.add(new Entry<>(open, child));
        open = null;
      }
    }
    return entries;
  }

  /** Returns the entry that an element of a document is part of. */
  public Entry<Object> entryOf(Tree tree, Object element) {
    ElementView<Object> view = ElementView.of(tree, element);
    ElementView<?> parent = view.parent();
    String pairs = parent == null ? null : ruleOf(parent).pairs();
    if (pairs == null) {
      return new Entry<>(view, null);
    }
    boolean isKey = view.localName().equals(pairs);
    Object next =
        tree.siblings(element, isKey ? Direction.FORWARD : Direction.BACKWARD)
            .filter(tree::isElement)
            .next();
    ElementView<Object> partner =
        next != null && tree.localName(next).equals(pairs) != isKey
            ? ElementView.of(tree, next)
            : null;
    return isKey ? new Entry<>(view, partner) : new Entry<>(partner, view);
  }

  /**
   * Tells whether an element takes an earlier sibling out of effect. Where no type gives a {@code
   * remove} a key, it cancels the siblings that have all its attributes.
   */
  public boolean cancels(ElementView<?> later, ElementView<?> earlier) {
    Rule rule = ruleOf(later);
    if (!rule.effect().cancels() || ruleOf(earlier).effect() != Rule.Effect.NONE) {
      return false;
    }
    Key key = rule.identification().key();
    return rule.effect() == Rule.Effect.CLEARS
        || (key != null
            ? key.isGivenBy(later) && key.valueIn(later).equals(key.valueIn(earlier))
            : !later.attributes().isEmpty() && Equality.contains(earlier, later));
  }

  /** Returns the usual order of a parent's children if a type of the user's gives one, or null. */
  public @Nullable Order ownOrderOf(ElementView<?> parent) {
    Rule rule = Rule.NONE;
    for (TypeDefinition definition : definitions) {
      rule = definition == builtIn ? rule : definition.override(rule, parent);
    }
    return rule.order();
  }

  /** Returns a name in the form in which the format compares it. */
  public String comparable(String name) {
    for (TypeDefinition definition : definitions) {
      if (definition.ignoresCase) {
        return name.toLowerCase(Locale.ROOT);
      }
    }
    return name;
  }

  /** Tells whether a type spells out the element's name at this place, so that it is no slip. */
  public boolean knows(ElementView<?> element) {
    for (TypeDefinition definition : definitions) {
      if (definition.names(element)) {
        return true;
      }
    }
    ElementView<?> parent = element.parent();
    Rule above = parent == null ? Rule.NONE : ruleOf(parent);
    return (above.order != null && above.order.names(element))
        || (above.requiredOrder != null && above.requiredOrder.names(element));
  }

  /** Tells whether the value of an attribute, a text or an element is secret by where it stands. */
  public boolean isSecret(Tree tree, Object node) {
    Object parent = tree.parent(node);
    NodeKind kind = tree.kind(node);
    if (parent == null || kind == NodeKind.TEXT) {
      return parent != null && isSecret(tree, parent);
    }
    if (kind == NodeKind.ATTRIBUTE) {
      return isSecret(ElementView.of(tree, parent), tree.qname(node));
    }
    if (kind != NodeKind.ELEMENT) {
      return false;
    }
    ElementView<Object> head = entryOf(tree, node).head();
    return isSecret(ElementView.of(tree, node), null)
        || (head != null && head.node() != node && SecretText.isSecretName(head.text()));
  }

  /** Tells whether an element's attribute is secret or, if that is null, its text. */
  public boolean isSecret(ElementView<?> element, @Nullable String attribute) {
    for (TypeDefinition definition : definitions) {
      if (definition.isSecret(element, attribute)) {
        return true;
      }
    }
    return SecretSigns.isSecret(element, attribute);
  }

  /** Many formats borrow these names from .NET, and with them their meaning. */
  private static Rule guessedRule(String localName) {
    Rule.Effect effect =
        switch (localName) {
          case "clear" -> Rule.Effect.CLEARS;
          case "remove" -> Rule.Effect.REMOVES;
          case "Import" -> Rule.Effect.DEPENDS;
          default -> null;
        };
    if (effect == null) {
      return Rule.NONE;
    }
    Rule rule = new Rule();
    rule.effect = effect;
    return rule;
  }
}
