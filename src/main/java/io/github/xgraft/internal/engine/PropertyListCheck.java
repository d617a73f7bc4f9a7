package io.github.xgraft.internal.engine;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.identity.ElementView;
import io.github.xgraft.internal.identity.PropertyList;
import io.github.xgraft.internal.tree.NodeSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Warns if a patch leaves a key of a property list without its value, or a value without its key.
 * It checks at the end, because a patch may change the two in separate operations.
 */
final class PropertyListCheck {
  private record Edit(Object dict, OperationReporter reporter) {}

  private final EditContext context;
  private final List<Edit> edits = new ArrayList<>();

  PropertyListCheck(EditContext context) {
    this.context = context;
  }

  /** Notes that the running operation changes the child elements of a dict. */
  void edited(Object dict) {
    edits.add(new Edit(dict, context.reporter()));
  }

  /** Checks each dict, and blames the last operation that changed it. */
  void run() {
    NodeSet checked = new NodeSet();
    Collections.reverse(edits);
    for (Edit edit : edits) {
      if (checked.add(edit.dict) && context.holds(edit.dict)) {
        check(edit);
      }
    }
    edits.clear();
  }

  private void check(Edit edit) {
    for (PropertyList.Entry<Object> entry :
        PropertyList.entries(ElementView.of(context.tree, edit.dict).children())) {
      if (entry.key() == null || entry.value() == null) {
        Object stray = requireNonNull(entry.key() == null ? entry.value() : entry.key()).node();
        edit.reporter.warn(
            entry.key() == null
                ? "leaves " + context.tag(stray) + " without a key"
                : "leaves the key " + context.quote(entry.name()) + " without a value",
            stray,
            "a <key> and the element after it are one entry; add both with merge, and remove both with key[.='K'] | key[.='K']/following-sibling::*[1]");
        return;
      }
    }
  }
}
