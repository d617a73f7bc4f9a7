package io.github.xgraft.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.xml.Limits;
import java.util.HashMap;
import java.util.Map;

/** Adds up what a document's entity references expand to, before anything expands them. */
final class EntityBudget {
  private record Cost(long characters, long references) {
    static final Cost NONE = new Cost(0, 0);

    Cost plus(long moreCharacters, long moreReferences) {
      long cap = Limits.ENTITY_EXPANSION * 1_000L;
      return new Cost(
          Math.min(cap, characters + moreCharacters), Math.min(cap, references + moreReferences));
    }

    boolean isPastLimit() {
      return Math.max(characters, references) > Limits.ENTITY_EXPANSION;
    }
  }

  private final Dtd dtd;
  private final Map<String, Cost> costs = new HashMap<>();
  private int overrun = -1;

  private EntityBudget(Dtd dtd) {
    this.dtd = dtd;
  }

  /** Returns the offset of the reference that goes past the limit, or -1. */
  static int overrun(Dtd dtd, byte[] text) {
    EntityBudget budget = new EntityBudget(dtd);
    budget.costOf(text, 0, 0);
    return budget.overrun;
  }

  private Cost costOf(byte[] text, int ownLength, int depth) {
    Cost cost = new Cost(ownLength, 0);
    for (int i = 0; i < text.length; i++) {
      if (text[i] == '<' && MarkupSearch.isSpecial(text, i)) {
        i = MarkupSearch.specialEnd(text, i) - 1;
      } else if (text[i] == '&') {
        int end = i + 1;
        while (end < text.length && text[end] != ';' && text[end] != '&' && text[end] != '<') {
          end++;
        }
        String name = MarkupSearch.string(text, i + 1, end);
        if (dtd.entities.containsKey(name) && !Dtd.isPredefined(name)) {
          Cost inner = costOf(name, depth + 1);
          cost =
              cost.plus(
                  inner.characters - (depth == 0 ? 0 : name.length() + 2), inner.references + 1);
        }
        if (depth == 0 && cost.isPastLimit()) {
          overrun = i;
          break;
        }
      }
    }
    return cost;
  }

  /** An entity that is recursive or too deep counts as free, since the parser refuses it anyway. */
  private Cost costOf(String entity, int depth) {
    if (costs.putIfAbsent(entity, Cost.NONE) == null && depth <= Limits.ENTITY_DEPTH + 1) {
      String text = requireNonNull(dtd.entities.get(entity));
      costs.put(entity, costOf(text.getBytes(UTF_8), text.length(), depth));
    }
    return requireNonNull(costs.get(entity));
  }
}
