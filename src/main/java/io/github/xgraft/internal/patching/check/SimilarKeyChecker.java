package io.github.xgraft.internal.patching.check;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.NearestMatch;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.KeyPath;
import io.github.xgraft.internal.patching.edit.DocumentView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Notes when {@code set} or an overlay adds an entry whose key is one edit away from a sibling's.
 */
final class SimilarKeyChecker {
  /** The children of one name, by their value for one path of a key. */
  private static final class Values {
    final String qname;
    final KeyPath path;
    final NearestMatch strings = new NearestMatch();
    final Map<String, List<ElementView<Object>>> owners = new HashMap<>();
    int seen;

    Values(String qname, String path) {
      this.qname = qname;
      this.path = new KeyPath(path);
    }

    void add(ElementView<Object> child) {
      seen++;
      String value = child.qname().equals(qname) ? path.valueIn(child) : null;
      if (value != null) {
        strings.add(value);
        owners.computeIfAbsent(value, absent -> new ArrayList<>(1)).add(child);
      }
    }
  }

  private final DocumentView view;
  private final Tree tree;

  /**
   * Updated only for what set creates. Missing a key that another operation adds loses at most a
   * note.
   */
  private final IdentityHashMap<Object, Map<String, Values>> kept = new IdentityHashMap<>();

  SimilarKeyChecker(DocumentView view) {
    this.view = view;
    this.tree = view.tree();
  }

  /** Checks the key of a child that is about to be created. The key maps paths to values. */
  void check(Object parent, String qname, Map<String, String> key) {
    for (Map.Entry<String, String> part : key.entrySet()) {
      Values values = valuesOf(parent, qname, part.getKey());
      List<ElementView<Object>> candidates = new ArrayList<>();
      for (String candidate : values.strings.candidates(part.getValue())) {
        candidates.addAll(requireNonNull(values.owners.get(candidate)));
      }
      candidates.removeIf(
          sibling ->
              tree.parent(sibling.node()) != parent
                  || !agreesElsewhere(sibling, key, part.getKey()));
      for (ElementView<Object> candidate : candidates) {
        String value = values.path.valueIn(candidate);
        if (value == null || !NearestMatch.isOneEditApart(value, part.getValue())) {
          continue;
        }
        Object sibling = candidate.node();
        Object holder = view.values().holderOf(candidate, part.getKey());
        // Showing a value that is one edit away from a secret would reveal the secret.
        String theirs =
            view.isSecret(part.getValue()) || holder == null
                ? "nearly the same"
                : view.quoteValueOf(holder);
        view.reporter()
            .note(
                "adds "
                    + view.tag(sibling)
                    + " with "
                    + part.getKey()
                    + " "
                    + view.quote(part.getValue())
                    + " beside one with "
                    + theirs,
                sibling,
                "correct the key if that one was meant");
        return;
      }
    }
  }

  void added(Object parent, Object child) {
    for (Values values : kept.getOrDefault(parent, Map.of()).values()) {
      values.add(ElementView.of(tree, child));
    }
  }

  private Values valuesOf(Object parent, String qname, String path) {
    Values values = kept.getOrDefault(parent, Map.of()).get(qname + " " + path);
    if (values == null) {
      values = new Values(qname, path);
      ElementView.of(tree, parent).children().forEach(values::add);
      if (values.seen > NearestMatch.SMALL) {
        kept.computeIfAbsent(parent, absent -> new HashMap<>()).put(qname + " " + path, values);
      }
    }
    return values;
  }

  private static boolean agreesElsewhere(
      ElementView<Object> sibling, Map<String, String> key, String except) {
    return key.entrySet().stream()
        .allMatch(
            part ->
                part.getKey().equals(except)
                    || part.getValue().equals(new KeyPath(part.getKey()).valueIn(sibling)));
  }
}
