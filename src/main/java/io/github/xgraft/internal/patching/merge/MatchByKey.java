package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Entry;
import io.github.xgraft.internal.meaning.filetype.Equality;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.patching.edit.DocumentView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the children for the entries that have a key, the patch's or a type's. */
final class MatchByKey {
  private final DocumentView view;
  private final Tree tree;
  private final FileType type;
  private final Namesakes namesakes;
  private final Matching matching;
  private final List<ContentEntry> entries;

  /** The entries whose key no child has. */
  private final List<ContentEntry> missed = new ArrayList<>();

  MatchByKey(Matching matching) {
    this.view = matching.view;
    this.tree = view.tree();
    this.type = view.type();
    this.namesakes = matching.namesakes;
    this.matching = matching;
    this.entries = matching.entries;
  }

  /** An entry whose usual key no child has is left without a match. */
  void run() {
    Map<String, List<ContentEntry>> byKey = new LinkedHashMap<>();
    for (ContentEntry entry : entries) {
      if (entry.match == null && entry.action() == Markers.Effect.MERGE) {
        findAsItWas(entry);
      }
      if (entry.match == null && entry.key != null) {
        String name = requireNonNullElse(entry.how.keySpace(), entry.name());
        byKey
            .computeIfAbsent(
                name + entry.key + entry.key.valueIn(entry.view), absent -> new ArrayList<>())
            .add(entry);
      }
    }
    for (List<ContentEntry> sameKey : byKey.values()) {
      findByKey(sameKey, requireNonNull(sameKey.get(0).key));
    }
    for (ContentEntry entry : missed) {
      matching.settle(entry, withoutKeyInFile(entry, requireNonNull(entry.key)));
    }
  }

  /** An entry that removes a part of its key is the child that still has that part. */
  private void findAsItWas(ContentEntry entry) {
    Key key = entry.how.key();
    if (key == null || InnerRemovals.firstIn(entry.element.content()) == null) {
      return;
    }
    ContentEntry former =
        new ContentEntry(InnerRemovals.undone(entry.element), entry.view.parent(), type);
    if (key.isSame(former.view, entry.view)) {
      return;
    }
    entry.key = key;
    List<Object> found = matching.free(namesakes.withKeyOf(former, key));
    // A first run may have given that part to another one.
    found.removeIf(node -> entry.isOtherVariantThan(ElementView.of(tree, node)));
    if (found.size() == 1) {
      matching.refuseSecondKey(entry, found.get(0));
      matching.settle(entry, matching.found(entry, found.get(0), Match.Basis.KEY));
    } else if (found.size() > 1) {
      matching.settle(entry, new Match.Doubt(found, Match.Cause.KEY_IN_FILE));
    } else if (!key.isGivenBy(entry.view)) {
      matching.settle(entry, Match.NEW);
    }
  }

  private void findByKey(List<ContentEntry> sameKey, Key key) {
    ContentEntry first = sameKey.get(0);
    List<Object> withKey = namesakes.withKeyOf(first, key);
    if (!first.hasOwnKey() && type.hasEffects()) {
      withKey = new Cancellations(view, namesakes, entries).inEffect(withKey, first);
    }
    // Of twins in the file, one that the content leaves out may be the one that counts.
    if ((sameKey.size() > 1 && sameKey.size() >= withKey.size())
        || (withKey.size() > 1 && first.action() == Markers.Effect.ADD)) {
      pairEqualsAmong(sameKey, withKey);
    }
    List<ContentEntry> open = Matching.unmatched(sameKey);
    List<Object> free = first.hasOwnKey() && sameKey.size() == 1 ? withKey : matching.free(withKey);
    for (ContentEntry entry : open) {
      if (free.size() == 1 && open.size() == 1) {
        matching.settle(entry, matching.found(entry, free.get(0), Match.Basis.KEY));
      } else if (free.size() > 1) {
        matching.settle(entry, new Match.Doubt(free, Match.Cause.KEY_IN_FILE));
      } else if (entry != first || !withKey.isEmpty()) {
        matching.settle(entry, asTwin(entry, sameKey, withKey));
      } else if (entry.how.kind() != Identification.Kind.USUAL_KEY) {
        missed.add(entry);
      }
    }
  }

  /** For an entry whose key no child has. Either of the two may lack a part of it. */
  private Match withoutKeyInFile(ContentEntry entry, Key key) {
    List<Object> incomplete = matching.free(namesakes.completedBy(entry, key));
    if (incomplete.size() == 1) {
      return new Match.Found(incomplete.get(0), Match.Basis.SIGN);
    }
    List<Object> similar = new ArrayList<>();
    if (key.parts().stream()
        .anyMatch(part -> part.expected() && part.valueIn(entry.view) == null)) {
      similar = matching.free(namesakes.agreeingWith(entry, key));
    }
    return similar.isEmpty() ? matching.isNew(entry) : new Match.Doubt(similar, Match.Cause.NO_KEY);
  }

  /** For an entry whose key another one of the content has, or has taken. */
  private Match asTwin(ContentEntry entry, List<ContentEntry> sameKey, List<Object> withKey) {
    if (new Cancellations(view, namesakes, entries).inContent(sameKey.get(0))) {
      return Match.NEW;
    }
    boolean repeats =
        entry.value() == null
            && sameKey.subList(0, sameKey.indexOf(entry)).stream()
                .anyMatch(
                    earlier ->
                        earlier.action() == entry.action()
                            && earlier.fingerprint().equals(entry.fingerprint()));
    return repeats ? new Match.Repeated() : new Match.Doubt(withKey, Match.Cause.KEY_IN_CONTENT);
  }

  /** A removal is left out, since a second run would take the twin that stays for the one meant. */
  private void pairEqualsAmong(List<ContentEntry> rivals, List<Object> candidates) {
    for (ContentEntry entry : rivals) {
      for (Object node : entry.action() == Markers.Effect.REMOVE ? List.of() : candidates) {
        Entry<Object> old = type.entryOf(tree, node);
        String print =
            entry.fingerprintOf(old.first())
                + (old.value() == null ? "" : Equality.fingerprint(old.value()));
        if (entry.match == null && !matching.isTaken(node) && print.equals(entry.fingerprint())) {
          matching.settle(entry, new Match.Found(node, Match.Basis.EQUALITY));
        }
      }
    }
  }
}
