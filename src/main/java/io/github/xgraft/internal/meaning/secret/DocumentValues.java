package io.github.xgraft.internal.meaning.secret;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.SecretText;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.NoMatchExplainer;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.filetype.KeyPath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The one way for a document's value into a message, a report or a preview. A value is secret if it
 * came from a secret parameter, if the file type says so, or by its name. So is a password in it.
 */
public final class DocumentValues implements NoMatchExplainer.Display {
  private final SecretMasker secrets;
  private final Tree tree;
  private final Supplier<FileType> type;

  /** Whether a selector mentions the name of a secret, by its text. */
  private final Map<String, Boolean> namingSecrets = new HashMap<>();

  /** Whether any attribute or element of a local name holds a secret. */
  private final Map<String, Boolean> holdingSecrets = new HashMap<>();

  /** The type is asked for only when a value is to be shown. */
  public DocumentValues(SecretMasker secrets, Tree tree, Supplier<FileType> type) {
    this.secrets = secrets;
    this.tree = tree;
    this.type = type;
  }

  /** Returns a node's value as a message may show it. */
  @Override
  public String show(Object node) {
    return secrets.isMasked() ? SecretText.HIDDEN : preview(node);
  }

  /** Tells whether a message may show nothing of a node's value. */
  public boolean hides(Object node) {
    return show(node).equals(SecretText.HIDDEN);
  }

  @Override
  public boolean hides(Selector computed, Object context) {
    return secrets.isMasked()
        || showComputed(computed, context) != null
        || namesPlaceOfSecret(computed, context);
  }

  @Override
  public String showName(String name) {
    return secrets.showNames(name);
  }

  /** Returns a node's value as a masked preview shows it, which is all but its secrets. */
  public String preview(Object node) {
    String value = tree.value(node);
    if (XmlChars.isBlank(value)) {
      return value;
    }
    if (tree.kind(node).isParent() && tree.childElements(node).next() != null) {
      StringBuilder joined = new StringBuilder();
      for (Object text :
          tree.descendants(node).filter(each -> tree.kind(each) == NodeKind.TEXT).toList()) {
        joined.append(preview(text));
      }
      return joined.toString();
    }
    String written = showWritten(node);
    if (written != null) {
      return SecretText.hide(written);
    }
    boolean isSwitch = value.equalsIgnoreCase("true") || value.equalsIgnoreCase("false");
    return !isSwitch && type.get().isSecret(tree, node) ? SecretText.HIDDEN : previewText(value);
  }

  /** Returns how to show text that has no place of its own, such as a DOCTYPE. */
  String previewText(String text) {
    return SecretText.hide(secrets.showUnplaced(text));
  }

  /** Returns how to show a node's value if the run wrote a secret there, or else null. */
  public @Nullable String showWritten(Object node) {
    return secrets.hasWrittenAny()
        ? secrets.showWritten(Place.of(tree, node), tree.value(node))
        : null;
  }

  /** Tells whether a node's value is the patch's own text, which is never hidden. */
  public boolean isLiteral(Object node) {
    return secrets.isLiteral(tree.value(node)) && showWritten(node) == null;
  }

  /**
   * Returns how to show a copy of a node's value. Only a masked run, or a selector that mentions a
   * secret, pays for looking at each node.
   */
  public String showCopy(Selector source, Object node) {
    // The items of a list parameter are nodes outside any document.
    String variable =
        source.variables().isEmpty() || !tree.isElement(tree.top(node))
            ? null
            : showVariableIn(source);
    if (variable != null) {
      return variable;
    }
    return secrets.isMasked() || secrets.hasWrittenAny() || namesSecret(source)
        ? preview(node)
        : tree.value(node);
  }

  /** Returns what stands for a selector's value if that may be computed from a secret, or null. */
  public @Nullable String showComputed(Selector selector, Object context) {
    String variable = showVariableIn(selector);
    if (variable != null) {
      return variable;
    }
    boolean secret =
        namesSecret(selector) || (secrets.isMasked() && namesPlaceOfSecret(selector, context));
    if (!secret && secrets.hasWrittenAny()) {
      secret = wordsIn(selector).stream().anyMatch(secrets::hasWrittenTo);
    }
    if (!secret
        && (selector.usesContextAsString()
            || (secrets.isMasked() && selector.text().contains("current()")))) {
      secret = !preview(context).equals(tree.value(context));
    }
    return secret ? SecretText.HIDDEN : null;
  }

  /** Tells whether a preview hides anything. Most runs need not {@link #follow} their nodes. */
  public boolean hidesAny() {
    return secrets.hasWrittenAny() || secrets.isMasked();
  }

  /** Keeps hiding the secrets in a node that is about to get another name, or become a comment. */
  public void follow(Object node) {
    for (Object holder : hidesAny() ? holdersIn(node) : List.of()) {
      String shown = preview(holder);
      if (!shown.equals(tree.value(holder))) {
        secrets.hideAnywhere(tree.value(holder), shown);
      }
    }
  }

  /** Returns the attribute or element that has the value of a key's path, or null. */
  public @Nullable Object holderOf(ElementView<Object> element, String path) {
    KeyPath.Place<Object> place = new KeyPath(path).placeIn(element);
    if (place == null || place.attribute() == null) {
      return place == null ? null : place.element().node();
    }
    return tree.attributes(place.element().node()).stream()
        .filter(attribute -> tree.qname(attribute).equals(place.attribute()))
        .findFirst()
        .orElse(null);
  }

  /** Lists the attributes and texts in a node, or else the node itself. */
  public List<Object> holdersIn(Object node) {
    if (!tree.kind(node).isParent()) {
      return List.of(node);
    }
    List<Object> holders = new ArrayList<>();
    for (Object element : tree.elementsFrom(node).toList()) {
      holders.addAll(tree.attributes(element));
      holders.addAll(
          tree.children(element).filter(child -> tree.kind(child) == NodeKind.TEXT).toList());
    }
    return holders;
  }

  /**
   * Returns how to show a validator's message, which may quote the values of these nodes or their
   * items, in quotes or brackets.
   */
  public String showQuoting(String message, List<Object> holders) {
    String shown = message;
    for (Object holder : holders) {
      String value = tree.value(holder);
      String normal = XmlChars.normalizeSpace(value);
      List<String> spellings =
          new ArrayList<>(
              List.of(value, XmlChars.trim(value), normal, value.replaceAll("\\s", " ")));
      spellings.addAll(List.of(normal.split(" ", -1)));
      spellings.removeIf(spelling -> spelling.isBlank() || !message.contains(spelling));
      String hidden = spellings.isEmpty() ? value : show(holder);
      for (String spelling : hidden.equals(value) ? List.<String>of() : spellings) {
        shown =
            shown.replaceAll(
                "(?<=['\\[,])(?<!(?:[aA]ttribute|[eE]lement|[tT]ype) ')"
                    + Pattern.quote(spelling)
                    + "(?=['\\],])",
                Matcher.quoteReplacement(hidden));
      }
    }
    return secrets.showNames(secrets.showUnplaced(shown));
  }

  private @Nullable String showVariableIn(Selector selector) {
    for (String variable : selector.variables()) {
      String shown = secrets.showVariable(variable);
      if (shown != null) {
        return shown;
      }
    }
    return null;
  }

  private boolean namesSecret(Selector selector) {
    return namingSecrets.computeIfAbsent(selector.text(), text -> SecretText.isSecretName(text));
  }

  /** A computed value has no place, so it is judged by all the nodes whose names it mentions. */
  private boolean namesPlaceOfSecret(Selector selector, Object context) {
    List<String> words = wordsIn(selector);
    Set<String> unknown = new HashSet<>(words);
    unknown.removeIf(word -> holdingSecrets.putIfAbsent(word, false) != null);
    for (Object holder : unknown.isEmpty() ? List.of() : holdersIn(tree.top(context))) {
      String name =
          tree.localName(
              tree.kind(holder) == NodeKind.TEXT ? requireNonNull(tree.parent(holder)) : holder);
      if (unknown.contains(name) && !preview(holder).equals(tree.value(holder))) {
        holdingSecrets.put(name, true);
        unknown.remove(name);
      }
    }
    return words.stream().anyMatch(word -> holdingSecrets.getOrDefault(word, false));
  }

  private static List<String> wordsIn(Selector selector) {
    return Arrays.stream(selector.text().split("[^\\p{L}\\p{N}_.-]+", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }
}
