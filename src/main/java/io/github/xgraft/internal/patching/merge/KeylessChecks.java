package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.text.SecretText;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.KeyPath;
import io.github.xgraft.internal.meaning.filetype.Mismatch;
import io.github.xgraft.internal.meaning.filetype.Sign;
import io.github.xgraft.internal.meaning.filetype.Signs;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.OperationException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reports what a merge overwrites without a key, and when it may have taken one entry for another.
 */
final class KeylessChecks {
  private final DocumentView view;
  private final Tree tree;
  private final ContentMatcher matcher;
  private final ListItems lists;

  /** The value in each element that a warning has named, and that needs no note. */
  private final IdentityHashMap<Object, String> warnedPaths = new IdentityHashMap<>();

  KeylessChecks(DocumentView view, ContentMatcher matcher, ListItems lists) {
    this.view = view;
    this.tree = view.tree();
    this.matcher = matcher;
    this.lists = lists;
  }

  /**
   * Fails if the content is surely another entry than the one found, and warns if it probably is.
   */
  void check(MergeLevel found, ContentEntry entry, Markers.Effect action) {
    ElementView<Object> old = ElementView.of(tree, found.node());
    List<Mismatch> overwritten =
        action == Markers.Effect.KEEP ? List.of() : overwrites(old, entry.view);
    if (found.isGuessed()) {
      Mismatch mismatch = Signs.mismatch(old, entry.view);
      if (mismatch != null && mismatch.certain()) {
        throw new OperationException(
            view.tag(found.node())
                + view.linesOf(List.of(found.node()))
                + difference(found, mismatch)
                + ", so they may not be the same thing\n  "
                + advice(found, mismatch));
      }
      mismatch = mismatch != null ? mismatch : ofItemInDoubt(old, entry, overwritten);
      if (mismatch != null) {
        warn(found, mismatch);
      }
      if (action != Markers.Effect.MERGE) {
        checkChildren(found, entry.element);
      }
    }
    if (!tree.qname(found.node()).equals(warnedPaths.get(view.parent(found.node())))) {
      for (Mismatch value : overwritten) {
        note(found, value);
      }
    }
  }

  /** Returns the value that shows best that an item of a list may be another one, or null. */
  private @Nullable Mismatch ofItemInDoubt(
      ElementView<Object> old, ContentEntry entry, List<Mismatch> overwritten) {
    if (entry.how.kind() == Identification.Kind.USUAL_KEY
        && entry.key != null
        && lists.isItem(old)) {
      KeyPath path = entry.key.parts().get(0).paths().get(0);
      String present = path.valueIn(old);
      String given = path.valueIn(entry.view);
      return present == null || given == null || present.equals(given)
          ? null
          : new Mismatch(path.toString(), present, given, /* certain= */ false);
    }
    if (entry.how.kind() != Identification.Kind.UNKNOWN
        || overwritten.isEmpty()
        || !lists.isItem(old)) {
      return null;
    }
    for (Sign sign : Sign.values()) {
      String value = sign.valueInList(old);
      if (value != null && value.equals(sign.valueInList(entry.view))) {
        return null;
      }
    }
    List<String> likeliest = KeyAdvice.pathsIn(entry.view);
    return Collections.min(
        overwritten, Comparator.comparingInt(value -> likeliest.indexOf(value.path())));
  }

  /**
   * Warns if a child shows that an element which is kept or replaced whole is another entry. The
   * items of a list say nothing about which list it is.
   */
  private void checkChildren(MergeLevel found, Content.Element content) {
    Object parent = found.node();
    if (view.type().ruleOf(tree, parent).pairs() != null) {
      return;
    }
    List<ContentEntry> children =
        ContentEntries.of(content.content(), view.elementView(parent), view.type()).entries();
    for (ContentEntry child : children) {
      List<Object> namesakes = matcher.under(parent).of(child).nodes();
      if (child.element.key() == null
          && child.how.kind() == Identification.Kind.UNKNOWN
          && !Signs.isListOf(tree.localName(parent), child.view.localName())
          && namesakes.size() == 1
          && children.stream().filter(other -> other.name().equals(child.name())).count() == 1) {
        MergeLevel level = found.below(namesakes.get(0), child.element, Match.Basis.NAME, null);
        Mismatch mismatch = Signs.mismatch(ElementView.of(tree, level.node()), child.view);
        if (mismatch != null) {
          warn(level, mismatch);
        } else {
          checkChildren(level, child.element);
        }
      }
    }
  }

  /** Lists the attributes and the text for which the content has another value. */
  private static List<Mismatch> overwrites(
      ElementView<Object> old, ElementView<Content.Element> given) {
    List<Mismatch> values = new ArrayList<>();
    Map<String, String> present = old.attributes();
    for (Map.Entry<String, String> attribute : given.attributes().entrySet()) {
      String value = present.get(attribute.getKey());
      if (value != null && !value.equals(attribute.getValue())) {
        values.add(
            new Mismatch(
                "@" + attribute.getKey(), value, attribute.getValue(), /* certain= */ false));
      }
    }
    boolean givesText = false;
    for (Content part : given.node().content()) {
      givesText |= part instanceof Content.Text;
    }
    if (givesText && (!XmlChars.isBlank(given.ownText()) || !old.hasChildren())) {
      String text = XmlChars.trim(old.text());
      if (!text.isEmpty() && !text.equals(XmlChars.trim(given.text()))) {
        values.add(new Mismatch(".", text, XmlChars.trim(given.text()), /* certain= */ false));
      }
    }
    return values;
  }

  private void note(MergeLevel found, Mismatch value) {
    if (!value.path().equals(warnedPaths.get(found.node()))) {
      view.reporter()
          .note(
              "overwrites " + nameOf(value) + " of " + view.tag(found.node()),
              found.node(),
              quoteOld(found, value) + " becomes " + quoteNew(found, value));
    }
  }

  private void warn(MergeLevel found, Mismatch mismatch) {
    warnedPaths.put(found.node(), mismatch.path());
    view.reporter()
        .warn(
            "may mistake one " + view.tag(found.node()) + " for another",
            found.node(),
            "it" + difference(found, mismatch) + "\n  " + advice(found, mismatch));
  }

  private String difference(MergeLevel found, Mismatch mismatch) {
    return " has "
        + nameOf(mismatch)
        + " "
        + quoteOld(found, mismatch)
        + " and the content has "
        + quoteNew(found, mismatch);
  }

  private String quoteOld(MergeLevel found, Mismatch value) {
    return view.quoteValueOf(holderOf(found, value), value.newValue());
  }

  /** What is written in the place of a secret is one too. */
  private String quoteNew(MergeLevel found, Mismatch value) {
    return view.quote(
        view.type().isSecret(tree, holderOf(found, value)) ? SecretText.HIDDEN : value.newValue());
  }

  private Object holderOf(MergeLevel found, Mismatch value) {
    return requireNonNullElse(
        view.values().holderOf(ElementView.of(tree, found.node()), value.path()), found.node());
  }

  private static String nameOf(Mismatch value) {
    return value.path().equals(".") ? "the text" : value.path();
  }

  /** Names the key for this level, and for the outermost one that was taken by its name alone. */
  private String advice(MergeLevel found, Mismatch mismatch) {
    MergeLevel outermost = found;
    String path = mismatch.path();
    while (requireNonNull(outermost.above()).isGuessed()) {
      path = outermost.step() + (path.equals(".") ? "" : "/" + path);
      outermost = requireNonNull(outermost.above());
    }
    boolean offersOuter =
        outermost.node() != found.node()
            && !Signs.isListOf(
                tree.localName(view.parent(found.node())), tree.localName(found.node()));
    return "to add a second one, give a key, as in "
        + keyAdvice(found, mismatch.path())
        + (offersOuter
            ? ", or " + keyAdvice(outermost, path) + " for a second " + view.tag(outermost.node())
            : "")
        + "\n  to change this one, use set on "
        + found.path()
        + (mismatch.path().equals(".") ? "" : "/" + mismatch.path());
  }

  private String keyAdvice(MergeLevel level, String path) {
    MergeLevel parent = requireNonNull(level.above());
    return parent.keyMarker(path, false) + (parent.isTop() ? "" : " on " + view.tag(level.node()));
  }
}
