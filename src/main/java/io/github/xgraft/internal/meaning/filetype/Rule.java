package io.github.xgraft.internal.meaning.filetype;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a file type says about one element. Each property is absent unless a pattern sets it. */
public final class Rule {
  /** What an element does to the siblings before it. */
  public enum Effect {
    NONE,
    /** It cancels them all. */
    CLEARS,
    /** It cancels the one with an equal key. */
    REMOVES,
    /** What it does depends on them. */
    DEPENDS;

    public boolean cancels() {
      return this == CLEARS || this == REMOVES;
    }
  }

  /** The properties that are true or false. */
  static final List<String> FLAGS =
      List.of(
          "value",
          "opaque",
          "eitherForm",
          "versioned",
          "ordered",
          "positional",
          "synonyms",
          "anyOrder");

  static final Rule NONE = new Rule();

  @Nullable Identification identification;
  @Nullable Effect effect;
  @Nullable Order order;
  @Nullable Order requiredOrder;
  @Nullable String pairs;
  Map<String, Boolean> flags = Map.of();
  @Nullable KeyPath variant;
  @Nullable Exclusive exclusive;
  @Nullable Glob parents;

  /** Returns this rule with every property that the other sets taken from that. */
  Rule overriddenBy(Rule other) {
    if (this == NONE) {
      return other;
    }
    Rule both = new Rule();
    both.identification = either(other.identification, identification);
    both.effect = either(other.effect, effect);
    both.order = either(other.order, order);
    both.requiredOrder = either(other.requiredOrder, requiredOrder);
    both.pairs = either(other.pairs, pairs);
    both.variant = either(other.variant, variant);
    both.exclusive = either(other.exclusive, exclusive);
    both.parents = either(other.parents, parents);
    both.flags = flags.isEmpty() ? other.flags : flags;
    if (!flags.isEmpty() && !other.flags.isEmpty()) {
      both.flags = new HashMap<>(flags);
      both.flags.putAll(other.flags);
    }
    return both;
  }

  private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
    return first != null ? first : second;
  }

  boolean is(String flag) {
    return flags.getOrDefault(flag, false);
  }

  public Identification identification() {
    return requireNonNullElse(identification, Identification.UNKNOWN);
  }

  public Effect effect() {
    return requireNonNullElse(effect, Effect.NONE);
  }

  /** Returns the usual order of its children. */
  public @Nullable Order order() {
    return order;
  }

  /** Returns the order of its children that the format enforces. */
  public @Nullable Order requiredOrder() {
    return requiredOrder;
  }

  /** Returns the name of the children that each form one entry with the element after them. */
  public @Nullable String pairs() {
    return pairs;
  }

  /** Tells whether its text and children are one value. */
  public boolean isValue() {
    return is("value");
  }

  /** Tells whether a value of it may be an attribute or a child of the same name. */
  public boolean takesEitherForm() {
    return is("eitherForm");
  }

  /** Tells whether its key may hold a version, which a diff or a three-way merge looks past. */
  public boolean isVersioned() {
    return is("versioned");
  }

  /** Tells whether its place decides what it does, as where the first rule that matches wins. */
  public boolean isOrdered() {
    return is("ordered");
  }

  /** Tells whether its position is what it is, so that one more changes what the others mean. */
  public boolean isPositional() {
    return is("positional");
  }

  /** Tells whether a sibling of another name with its key is only another spelling of it. */
  public boolean hasSynonyms() {
    return is("synonyms");
  }

  /** Tells whether the order of its children is no part of its content. */
  public boolean takesAnyOrder() {
    return is("anyOrder");
  }

  /** Returns the path, such as a class, that decides what else the element may hold. */
  public @Nullable KeyPath variant() {
    return variant;
  }

  /** Returns the attributes and children of which it may have only one. */
  public @Nullable Exclusive exclusive() {
    return exclusive;
  }
}
