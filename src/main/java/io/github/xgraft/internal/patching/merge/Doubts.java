package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Equality;
import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.filetype.KeyPath;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.OperationException;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;

/** Collects the entries that are in doubt, each with the markers that would settle it. */
final class Doubts {
  private static final int MOST_CANDIDATES = 5;

  private static final int MOST_COMPARED = 200;

  private final DocumentView view;
  private final boolean overlay;
  private final List<String> texts = new ArrayList<>();
  private FailureKind kind = FailureKind.WRONG_COUNT;

  Doubts(DocumentView view, boolean overlay) {
    this.view = view;
    this.overlay = overlay;
  }

  /** Returns {@code "file:line: "} for an entry, or nothing if its patch has no lines. */
  static String placeOf(Content.Element element) {
    Location location = element.markers().location();
    return location == null || location.line() == 0
        ? ""
        : location.file() + ":" + location.line() + ": ";
  }

  void add(MergeLevel level, ContentEntry entry, List<ContentEntry> siblings, Match.Doubt doubt) {
    List<ContentEntry> rivals =
        siblings.stream().filter(other -> other.name().equals(entry.name())).toList();
    List<Object> candidates = doubt.candidates();
    boolean inContent =
        doubt.cause() == Match.Cause.KEY_IN_CONTENT
            || (doubt.cause() == Match.Cause.NO_KEY && rivals.size() > 1 && !overlay);
    if (inContent && !overlay) {
      kind = FailureKind.AMBIGUOUS_CONTENT;
    } else if (texts.isEmpty() && doubt.cause() == Match.Cause.PREDICATE && candidates.isEmpty()) {
      kind = FailureKind.NO_MATCH;
    }
    Namesakes among = requireNonNull(entry.among);
    KeyAdvice advice = new KeyAdvice(view, entry, rivals);
    List<String> lines = new ArrayList<>();
    lines.add(placeOf(entry.element) + problem(entry, doubt, among.parent(), inContent));
    if (keyCanSettle(entry, doubt.cause())) {
      addKeyAdvice(lines, level, entry, advice);
    }
    lines.addAll(adviceFor(doubt.cause()));
    boolean missed = doubt.cause() == Match.Cause.PREDICATE && candidates.isEmpty();
    if (doubt.cause() != Match.Cause.VARIANT
        && doubt.cause() != Match.Cause.CLEARS
        && doubt.cause() != Match.Cause.TAKEN
        && doubt.cause() != Match.Cause.KEY_IN_CONTENT) {
      addMatchAdvice(lines, entry, missed ? among.of(entry).nodes() : candidates, advice);
    }
    if (entry.action() == Markers.Effect.MERGE
        && (doubt.cause() == Match.Cause.NO_KEY || doubt.cause() == Match.Cause.USUAL_KEY)
        && entry.how.kind() != Identification.Kind.SINGLE) {
      lines.add("to add it as a new one, write g:action=\"add\"");
    }
    if (lines.size() == 1 && candidates.size() > 1) {
      lines.add(
          "no single value tells them apart; write a g:match that does, or use an operation with a path");
    }
    texts.add(String.join("\n    ", lines));
  }

  private static List<String> adviceFor(Match.Cause cause) {
    return switch (cause) {
      case VARIANT ->
          List.of(
              "to drop what this one leaves out, write g:action=\"replace\"",
              "to keep it, copy it from the old one into this one");
      case PART_OF_KEY -> List.of("to remove only one value, move the marker to that child");
      case EDITS_INSIDE -> List.of("to add it as a new one, leave out its markers");
      case CLEARS ->
          List.of(
              "to keep them in effect, write g:before=\"*\"",
              "to cancel them, write g:action=\"add\"",
              "to drop all that you leave out, write g:action=\"replace\" on the parent");
      case SEQUENCE ->
          List.of(
              "to add to the list, write all its old items too, in their order",
              "to change the list, write g:action=\"replace\" on the parent, with all its attributes and children that are to stay");
      default -> List.of();
    };
  }

  OperationException failure() {
    String count = texts.size() > 1 ? texts.size() + " elements are in doubt\n  " : "";
    return new OperationException(kind, count + String.join("\n  ", texts));
  }

  private String problem(ContentEntry entry, Match.Doubt doubt, Object parent, boolean inContent) {
    List<Object> candidates = doubt.candidates();
    String tag = entry.tag();
    String lines = view.linesOf(candidates);
    String those =
        (candidates.size() == 1 ? "the " : "one of the " + candidates.size() + " ")
            + tag
            + " in "
            + view.tag(parent)
            + lines;
    return switch (doubt.cause()) {
      case KEY_IN_FILE ->
          "the file has "
              + tag
              + " with "
              + keyOf(entry)
              + " "
              + candidates.size()
              + " times"
              + lines;
      case KEY_IN_CONTENT ->
          "the content has several " + tag + " with " + keyOf(entry) + "; leave one out";
      case TAKEN ->
          "another element of the content already stands for " + those + "; leave one out";
      case USUAL_KEY -> tag + " may be new, or " + those + ", since none has " + keyOf(entry);
      case VARIANT ->
          (entry.hasNameOf(view.tree(), candidates.get(0))
                  ? tag + " has another " + entry.rule.variant() + " than " + those
                  : tag + " would replace " + view.tag(candidates.get(0)) + lines)
              + ", which has more in it";
      case PART_OF_KEY ->
          "removing "
              + those
              + " would also remove another <"
              + requireNonNull(entry.key)
                  .childLeftOutBy(entry.view, ElementView.of(view.tree(), candidates.get(0)))
              + ">";
      case CLEARS -> tag + " would cancel entries that you leave out" + lines;
      case SEQUENCE ->
          "the order in %s matters, and the overlay does not show where this %s goes among the old items%s"
              .formatted(view.tag(parent), tag, lines);
      case EDITS_INSIDE ->
          tag + " has no key and equals none, so its markers do not show whether it means " + those;
      case PREDICATE ->
          "g:match=\""
              + requireNonNull(entry.element.markers().match()).text()
              + "\" is true for "
              + (candidates.isEmpty()
                  ? "no " + tag + " in " + view.tag(parent) + "; correct it, or leave it out"
                  : candidates.size() + " " + tag + lines + "; narrow it to one");
      case NO_KEY -> withoutKey(entry, candidates.isEmpty(), those, inContent);
    };
  }

  private static String withoutKey(
      ContentEntry entry, boolean hasNoCandidate, String those, boolean inContent) {
    String tag = entry.tag();
    if (entry.action() == Markers.Effect.REMOVE && !inContent) {
      return tag + " has too few values to tell which it is: " + those;
    }
    return (inContent
            ? "the content has several " + tag + " that no key tells apart, and this one"
            : tag)
        + (hasNoCandidate ? " would be a second; leave it out" : " may be new, or " + those)
        + (entry.ownKey == null ? "" : ", and the content has no '" + entry.ownKey + "'");
  }

  /** Names the parts of an entry's key that are written in it. */
  private String keyOf(ContentEntry entry) {
    if (entry.value() != null) {
      return "the key " + view.quote(XmlChars.trim(entry.view.text()));
    }
    List<String> paths = new ArrayList<>();
    for (Key.Part part : requireNonNull(entry.key).parts()) {
      KeyPath path = part.writtenPathIn(entry.view);
      if (path != null) {
        paths.add(path.toString());
      }
    }
    return paths.isEmpty() ? "that name" : "that '" + String.join(", ", paths) + "'";
  }

  /** Where a type gives the key, another one would only get past what the type knows. */
  private boolean keyCanSettle(ContentEntry entry, Match.Cause cause) {
    return entry.hasOwnKey()
        ? cause != Match.Cause.PREDICATE
        : (cause == Match.Cause.NO_KEY && entry.how.kind() == Identification.Kind.UNKNOWN)
            || (cause == Match.Cause.USUAL_KEY && !overlay);
  }

  private void addKeyAdvice(
      List<String> lines, MergeLevel level, ContentEntry entry, KeyAdvice advice) {
    Key key = advice.key();
    Object meant = key == null ? null : advice.meantBy(key);
    if (key != null && (meant != null || entry.action() != Markers.Effect.REMOVE)) {
      lines.add(
          "to go by a key, which would "
              + (meant == null
                  ? "add it"
                  : verbFor(entry) + " the old one" + view.linesOf(List.of(meant)))
              + ", write "
              + level.keyMarker(key.toString(), overlay));
    }
  }

  private void addMatchAdvice(
      List<String> lines, ContentEntry entry, List<Object> candidates, KeyAdvice advice) {
    // After a removal the position is another element's, which a second run would take.
    boolean mayBePosition = entry.action() != Markers.Effect.REMOVE;
    for (Object candidate : closest(entry, candidates)) {
      String predicate = advice.predicateFor(candidate, mayBePosition);
      if (predicate != null && entry.hasNameOf(view.tree(), candidate)) {
        lines.add(
            "to "
                + verbFor(entry)
                + " the old one"
                + view.linesOf(List.of(candidate))
                + ", write g:match=\""
                + predicate
                + "\"");
      }
    }
  }

  /** Lists the candidates that share the most values with the entry. */
  private List<Object> closest(ContentEntry entry, List<Object> candidates) {
    IdentityHashMap<Object, Integer> shared = new IdentityHashMap<>();
    List<Object> compared =
        new ArrayList<>(candidates.subList(0, Math.min(candidates.size(), MOST_COMPARED)));
    for (Object candidate : compared) {
      ElementView<Object> old = ElementView.of(view.tree(), candidate);
      int count = Equality.countValues(entry.view, old, /* equal= */ true);
      shared.put(candidate, Equality.contains(old, entry.view) ? Integer.MAX_VALUE : count);
    }
    compared.sort(Comparator.comparing(shared::get, Comparator.reverseOrder()));
    return compared.subList(0, Math.min(compared.size(), MOST_CANDIDATES));
  }

  private static String verbFor(ContentEntry entry) {
    return switch (entry.action()) {
      case MERGE, ADD -> "change";
      case KEEP -> "keep";
      case REPLACE -> "replace";
      case REMOVE -> "remove";
    };
  }
}
