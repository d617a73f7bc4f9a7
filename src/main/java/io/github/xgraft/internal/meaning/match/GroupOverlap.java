package io.github.xgraft.internal.meaning.match;

import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How many members an old and a new group share. A group is an element without a key, and a member
 * is a child whose name and key no other group has.
 */
record GroupOverlap(int oldIndex, int newIndex, int members) {
  /** More same-named siblings than this are taken for records, not groups. */
  private static final int MOST_GROUPS = 200;

  private static final int SEVERAL = -1;

  /** Lists the overlaps, the largest first. */
  static List<GroupOverlap> between(
      List<SourceNode> oldNodes, List<SourceNode> newNodes, KeyResolver keys) {
    Map<Object, Integer> newOwners = owners(newNodes, keys);
    Map<List<Integer>, Integer> counts = new LinkedHashMap<>();
    owners(oldNodes, keys)
        .forEach(
            (member, i) -> {
              int j = newOwners.getOrDefault(member, SEVERAL);
              if (i != SEVERAL && j != SEVERAL) {
                counts.merge(List.of(i, j), 1, Integer::sum);
              }
            });
    List<GroupOverlap> overlaps = new ArrayList<>();
    counts.forEach(
        (pair, count) -> overlaps.add(new GroupOverlap(pair.get(0), pair.get(1), count)));
    overlaps.sort((one, other) -> other.members - one.members);
    return overlaps;
  }

  static boolean isGroup(SourceNode node, KeyResolver keys) {
    return node instanceof SourceElement && !keys.of(node).hasKey();
  }

  /** Maps each member to the index of its group. */
  private static Map<Object, Integer> owners(List<SourceNode> nodes, KeyResolver keys) {
    Map<String, List<Integer>> namesakes = new LinkedHashMap<>();
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i) instanceof SourceElement element) {
        namesakes.computeIfAbsent(element.localName(), unused -> new ArrayList<>()).add(i);
      }
    }
    namesakes.values().removeIf(indexes -> indexes.size() > MOST_GROUPS);
    Map<Object, Integer> owners = new LinkedHashMap<>();
    namesakes.forEach(
        (name, indexes) -> {
          for (int i : indexes) {
            SourceElement group = (SourceElement) nodes.get(i);
            for (SourceNode child :
                isGroup(group, keys) ? group.children() : List.<SourceNode>of()) {
              if (child instanceof SourceElement member) {
                owners.merge(
                    List.of(name, member.localName(), keys.of(member).withoutVersion()),
                    i,
                    (first, second) -> first.equals(second) ? first : SEVERAL);
              }
            }
          }
        });
    return owners;
  }
}
