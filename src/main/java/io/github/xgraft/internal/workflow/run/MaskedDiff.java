package io.github.xgraft.internal.workflow.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.base.text.SecretText;
import io.github.xgraft.internal.base.text.UnifiedDiff;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceModel;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.tree.Direction;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Equation;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Entry;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.filetype.Identifier;
import io.github.xgraft.internal.meaning.secret.DocumentValues;
import io.github.xgraft.internal.meaning.secret.SecretMasker;
import io.github.xgraft.internal.meaning.secret.WrittenValue;
import io.github.xgraft.internal.workflow.run.ChangedLines.Hunk;
import io.github.xgraft.internal.workflow.run.ChangedLines.Lines;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes a diff that is safe in a log. It has no context lines. Secret parameters show as <code>
 * {{name}}</code>, and other secrets as {@code ***}.
 */
final class MaskedDiff {
  private static final Tree TREE = SourceModel.TREE;

  private final SecretMasker secrets;
  private final FileType type;
  private final DocumentValues values;
  private final List<Hunk> hunks;
  private final Set<String> oldKeys = new HashSet<>();
  private final Set<String> newKeys = new HashSet<>();

  /** The path and text of each old value that is hidden because of what took its place. */
  private final Set<String> replaced = new HashSet<>();

  private MaskedDiff(List<Hunk> hunks, SecretMasker secrets, FileType type) {
    this.secrets = secrets;
    this.type = type;
    this.values = new DocumentValues(secrets, TREE, () -> type);
    this.hunks = hunks;
    for (Hunk hunk : hunks) {
      hunk.before().values().forEach(value -> oldKeys.add(value.key()));
      hunk.after().values().forEach(value -> newKeys.add(value.key()));
    }
  }

  /**
   * Compares two well-formed documents. Returns nothing if their text is equal.
   *
   * @param hidesAllOld whether an old value may be a secret that {@code secrets} does not know
   */
  static String between(
      String name,
      byte[] before,
      byte[] after,
      Settings settings,
      SecretMasker secrets,
      boolean hidesAllOld) {
    SourceDocument old = SourceDocument.read(name, before, settings.readOptions());
    SourceDocument fresh = old.reread(after);
    MaskedDiff diff =
        new MaskedDiff(ChangedLines.between(old, fresh), secrets, settings.types().of(TREE, old));
    diff.findReplaced();
    return diff.hunks.isEmpty()
        ? ""
        : UnifiedDiff.header(name) + diff.write(old, fresh, hidesAllOld);
  }

  private String write(SourceDocument old, SourceDocument fresh, boolean hidesAllOld) {
    LineMasker oldLines = new LineMasker(old.text(), value -> show(value, hidesAllOld));
    LineMasker newLines =
        new LineMasker(
            fresh.text(), value -> isNewLiteral(value) ? value.text() : show(value, hidesAllOld));
    StringBuilder text = new StringBuilder();
    for (Hunk hunk : hunks) {
      List<String> removed = oldLines.mask(hunk.before());
      List<String> added = newLines.mask(hunk.after());
      if (!removed.isEmpty() || !added.isEmpty()) {
        text.append("@@ -").append(range(hunk.before(), removed));
        text.append(" +").append(range(hunk.after(), added)).append(" @@");
        text.append(entryAround(hunk.before().values().isEmpty() ? hunk.after() : hunk.before()))
            .append('\n');
        removed.forEach(line -> text.append('-').append(line).append('\n'));
        added.forEach(line -> text.append('+').append(line).append('\n'));
      }
    }
    return text.toString();
  }

  private static String range(Lines lines, List<String> shown) {
    return lines.line() + (shown.isEmpty() ? 0 : 1) + "," + shown.size();
  }

  private boolean isNewLiteral(WrittenValue value) {
    return !oldKeys.contains(value.key()) && value.isOfNode() && values.isLiteral(value.node());
  }

  private String show(WrittenValue value, boolean hidesAllOld) {
    boolean unknown = hidesAllOld && oldKeys.contains(value.key()) && !isKey(value);
    boolean hidden = replaced.contains(value.key()) || (unknown && !holdsSecret(value));
    return hidden && !value.text().isEmpty() ? SecretText.HIDDEN : value.preview(values);
  }

  private boolean isKey(WrittenValue value) {
    Object node = value.node();
    Object element = TREE.parent(node);
    return value.isOfNode()
        && TREE.kind(node) == NodeKind.ATTRIBUTE
        && element != null
        && type.keyOf(ElementView.of(TREE, element)).stream()
            .anyMatch(part -> part.path().equals("@" + TREE.qname(node)));
  }

  private boolean holdsSecret(WrittenValue value) {
    return value.isOfNode() && values.showWritten(value.node()) != null;
  }

  /**
   * Siblings are not paired, since a wrong pair would show a secret. A value that is gone counts as
   * replaced if a secret has come to its path, or to its lines under a new path, unless a plain
   * value took its place there.
   */
  private void findReplaced() {
    Set<String> secretPaths = new HashSet<>();
    hunks.forEach(hunk -> secretPaths.addAll(newPaths(hunk, true)));
    for (Hunk hunk : hunks) {
      Set<String> secret = newPaths(hunk, true);
      Set<String> plain = newPaths(hunk, false);
      Set<String> arrived = new HashSet<>(secret);
      hunk.before().values().forEach(value -> arrived.remove(value.path()));
      for (WrittenValue value : hunk.before().values()) {
        String path = value.path();
        boolean suspect = secretPaths.contains(path) || !arrived.isEmpty();
        if (!newKeys.contains(value.key())
            && (secret.contains(path) || (suspect && !plain.contains(path)))) {
          replaced.add(value.key());
          if (value.isOfNode() && secret.contains(path)) {
            secrets.replaced(TREE.value(value.node()));
          }
        }
      }
    }
  }

  private Set<String> newPaths(Hunk hunk, boolean ofSecrets) {
    Set<String> paths = new HashSet<>();
    for (WrittenValue value : hunk.after().values()) {
      if (!oldKeys.contains(value.key()) && holdsSecret(value) == ofSecrets) {
        paths.add(value.path());
      } else if (ofSecrets && isEmptiedBySecret(value.node())) {
        paths.add(value.path() + "/text()");
      }
    }
    return paths;
  }

  private boolean isEmptiedBySecret(Object node) {
    return TREE.isElement(node)
        && TREE.children(node).next() == null
        && values.showWritten(node) != null;
  }

  /** Names the nearest entry that holds the lines, unless they show its key themselves. */
  private String entryAround(Lines lines) {
    Object node = lines.values().isEmpty() ? null : lines.values().get(0).node();
    for (; node != null; node = TREE.parent(node)) {
      String name = TREE.isElement(node) ? nameOf(node, lines) : null;
      if (name != null) {
        return name.isEmpty() ? "" : " " + secrets.previewNames(XmlChars.normalizeSpace(name));
      }
    }
    return "";
  }

  /** Returns null for an element that needs no name, and nothing if the lines show its name. */
  private @Nullable String nameOf(Object element, Lines lines) {
    Entry<Object> entry = type.entryOf(TREE, element);
    if (entry.head() != null && entry.value() != null) {
      Object key = entry.head().node();
      return isIn(key, lines)
          ? ""
          : TREE.qname(key) + "[.=" + Equation.literal(values.preview(key)) + "]";
    }
    if (!hasNamesake(element, Direction.BACKWARD) && !hasNamesake(element, Direction.FORWARD)) {
      return null;
    }
    String byLine = TREE.qname(element) + " at line " + lineOf(element);
    StringBuilder name = new StringBuilder();
    ElementView<Object> view = ElementView.of(TREE, element);
    List<Identifier> key = type.keyOf(view);
    for (Identifier part : key) {
      Object holder = values.holderOf(view, part.path());
      if (holder != null && !isIn(holder, lines)) {
        if (!values.preview(holder).equals(TREE.value(holder))) {
          return byLine;
        }
        name.append('[')
            .append(part.path())
            .append('=')
            .append(Equation.literal(TREE.value(holder)))
            .append(']');
      }
    }
    if (key.isEmpty()) {
      return isIn(element, lines) ? null : byLine;
    }
    return name.isEmpty() ? "" : TREE.qname(element) + name;
  }

  private static int lineOf(Object node) {
    return ((SourceDocument) TREE.top(node)).locate(node).line();
  }

  private static boolean hasNamesake(Object element, Direction side) {
    return TREE.siblings(element, side)
            .filter(other -> TREE.isElement(other) && TREE.qname(other).equals(TREE.qname(element)))
            .next()
        != null;
  }

  private static boolean isIn(Object node, Lines lines) {
    int start = ((SourceNode) node).start();
    return start >= lines.start() && start < lines.end();
  }

  /** Masks the changed lines of one document, in order. */
  private final class LineMasker {
    private final byte[] utf8;
    private final Function<WrittenValue, String> masking;

    /** A masked value is shown once and whole, even if it reaches into later hunks. */
    private int shownUpTo;

    LineMasker(byte[] utf8, Function<WrittenValue, String> masking) {
      this.utf8 = utf8;
      this.masking = masking;
    }

    List<String> mask(Lines lines) {
      StringBuilder text = new StringBuilder();
      int at = Math.max(lines.start(), shownUpTo);
      for (WrittenValue value : lines.values()) {
        if (value.end() >= at) {
          text.append(secrets.previewNames(slice(at, value.start())));
          String masked = value.end() == shownUpTo ? "" : masking.apply(value);
          if (masked.equals(value.text())) {
            text.append(slice(Math.max(at, value.start()), Math.min(lines.end(), value.end())));
          } else {
            text.append(masked);
            shownUpTo = value.end();
          }
          at = value.end();
        }
      }
      text.append(secrets.previewNames(slice(at, lines.end())));
      List<String> split = List.of(text.toString().split("\n", -1));
      return split.get(split.size() - 1).isEmpty() ? split.subList(0, split.size() - 1) : split;
    }

    private String slice(int from, int to) {
      return from < to ? new String(utf8, from, to - from, UTF_8) : "";
    }
  }
}
