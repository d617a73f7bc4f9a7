package io.github.xgraft.internal.meaning.match;

import static io.github.xgraft.internal.meaning.match.SignificantNodes.TREE;
import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Entry;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.Identification.Kind;
import io.github.xgraft.internal.meaning.filetype.Identifier;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.filetype.KeyPath;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.filetype.Signs;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What tells one node from its siblings, by its file's type or else by a guess. */
public final class Identity {
  /** The path of the identifier that the value of a pair has in the key before it. */
  private static final String PRECEDING_KEY = "preceding-sibling::*[1]";

  /** A version that follows a name in a directory's name, as in {@code Lib.1.2/build}. */
  private static final Pattern VERSIONED_DIRECTORY =
      Pattern.compile("\\b(\\p{L}\\w*[-._])\\d+(?:\\.\\d+)+(?=[^/\\\\]*[/\\\\])");

  private static final Pattern NUMBERED_FILE = Pattern.compile("(^|[/\\\\])[vV]?\\d[^/\\\\]*$");

  private final SourceNode node;
  private final FileType type;
  private final Identification how;
  private @Nullable List<Identifier> key;

  Identity(SourceNode node, FileType type) {
    this.node = node;
    this.type = type;
    this.how =
        node instanceof SourceElement ? type.identificationOf(view()) : rule().identification();
  }

  /** Returns how the type identifies the node. */
  public Kind kind() {
    return how.kind();
  }

  /**
   * Returns the key, which is empty if there is none. An element that goes by its content gets a
   * guess, by which an edited one is found again.
   */
  public List<Identifier> key() {
    if (key == null) {
      key = node instanceof SourceElement ? readKey() : List.of();
    }
    return key;
  }

  private List<Identifier> readKey() {
    Entry<Object> entry = type.entryOf(TREE, node);
    if (entry.value() != null && entry.value().node() == node) {
      return entry.head() == null
          ? List.of()
          : List.of(new Identifier(PRECEDING_KEY, entry.name()));
    }
    if (kind() == Kind.CONTENT && rule().pairs() == null) {
      return Signs.of(view(), "");
    }
    return kind() == Kind.GROUP ? List.of() : type.keyOf(view());
  }

  /** Returns the key less any version in it, where a version is no part of what it names. */
  public List<Identifier> withoutVersion() {
    if (hasTypedKey() && !rule().isVersioned()) {
      return key();
    }
    List<Identifier> parts = new ArrayList<>(2);
    for (Identifier part : key()) {
      String value = part.value();
      if (value.indexOf('.') < 0 || value.contains("Version=")) {
        parts.add(value.indexOf(',') < 0 ? part : part.withoutVersion());
      } else if (hasTypedKey() || NUMBERED_FILE.matcher(value).find()) {
        // Two files whose own names differ, if only in a number, may both be wanted.
        parts.add(new Identifier(part.path(), VERSIONED_DIRECTORY.matcher(value).replaceAll("$1")));
      } else {
        parts.add(part.withoutVersion());
      }
    }
    return parts;
  }

  public boolean hasKey() {
    return !key().isEmpty();
  }

  /** Tells whether there is a key that is known, and not guessed. */
  public boolean hasTypedKey() {
    return (kind() == Kind.KEY || kind() == Kind.USUAL_KEY) && hasKey();
  }

  /** Tells whether there is a key that no sibling may have too. */
  public boolean hasUniqueKey() {
    return kind() != Kind.CONTENT && hasKey();
  }

  /** Tells whether the key is one that holds in the whole document. */
  public boolean hasId() {
    return key().size() == 1 && key().get(0).isId();
  }

  /** Tells whether the element is the value of a pair, and is known by the key before it. */
  public boolean followsItsKey() {
    return key().size() == 1 && key().get(0).path().equals(PRECEDING_KEY);
  }

  /** Tells whether a part of the key is an attribute. Only a type can give one a default. */
  boolean isInTag() {
    return (kind() != Kind.UNKNOWN || !TREE.attributes(node).isEmpty())
        && key().stream().anyMatch(part -> part.path().startsWith("@"));
  }

  /** Tells whether the element has more than its place or its own value to be known by. */
  public boolean isEntry() {
    return switch (kind()) {
      case SINGLE, GROUP -> true;
      case CONTENT -> false;
      case KEY, USUAL_KEY -> hasKey();
      case UNKNOWN -> key().stream().anyMatch(part -> !part.path().equals("."));
    };
  }

  /** Returns what an element shares with the siblings that may not have the same key. */
  public String keySpace() {
    return how.keySpace() != null ? "#" + how.keySpace() : type.comparable(TREE.qname(node));
  }

  /** Returns a value that is equal for groups that are one scope, and null for any other node. */
  public @Nullable String scope() {
    return kind() == Kind.GROUP
        ? TREE.qname(node) + requireNonNull(how.key()).valueIn(view())
        : null;
  }

  /** Lists the attributes that give a group its scope, and none for any other node. */
  public List<String> scopeAttributes() {
    return kind() != Kind.GROUP
        ? List.of()
        : requireNonNull(how.key()).parts().stream()
            .flatMap(part -> part.paths().stream())
            .map(KeyPath::toString)
            .filter(path -> path.startsWith("@") && !path.contains(":"))
            .map(path -> path.substring(1))
            .toList();
  }

  /** Tells whether both have keys, and these differ. A guess may lack a part of the other. */
  public boolean differsFrom(Identity other) {
    if (!hasKey()) {
      return false;
    }
    List<Identifier> own = withoutVersion();
    List<Identifier> others = other.withoutVersion();
    return (hasTypedKey() && other.hasTypedKey())
        ? !own.equals(others)
        : !own.containsAll(others) && !others.containsAll(own);
  }

  /** Tells whether the type says that no edit turns this element into its namesake. */
  boolean isOtherEntryThan(Identity other) {
    return hasTypedKey()
        && differsFrom(other)
        && (kind() == Kind.KEY || variety() != other.variety());
  }

  /**
   * Tells whether a namesake may be another entry: it has another class, or whatever else decides
   * its settings, or another usual key and no kind to go by.
   */
  boolean mayBeOtherEntryThan(Identity other) {
    KeyPath variant = kind() == Kind.UNKNOWN ? null : rule().variant();
    return (variant != null
            && !Objects.equals(variant.valueIn(view()), variant.valueIn(other.view())))
        || (hasTypedKey() && variety() < 0 && differsFrom(other));
  }

  /** Returns the kind of an element with a usual key, or -1 if the type knows no kinds of it. */
  int variety() {
    return how.varieties().isEmpty() ? -1 : how.varietyOf(view());
  }

  /** Lists the parts of the key that a predicate can test. */
  public List<KeyCandidate> candidates() {
    if (!hasKey() || followsItsKey()) {
      return List.of();
    }
    String first = key().get(0).path();
    if (!hasTypedKey() && first.startsWith("@")) {
      List<KeyCandidate> attributes = KeyCandidate.ofTag(node);
      attributes.removeIf(each -> !first.equals("@" + TREE.qname(each.source())));
      return attributes;
    }
    Key paths =
        hasTypedKey()
            ? requireNonNull(how.key())
            : Key.of(key().stream().map(Identifier::path).toList());
    List<KeyCandidate> found = new ArrayList<>();
    for (Key.Part part : paths.parts()) {
      KeyPath path = part.pathIn(view());
      if (path != null && path.isWritten()) {
        KeyCandidate.at(requireNonNull(path.placeIn(view())), node).ifPresent(found::add);
      }
    }
    return found;
  }

  private Rule rule() {
    return type.ruleOf(TREE, node);
  }

  private ElementView<Object> view() {
    return ElementView.of(TREE, node);
  }
}
