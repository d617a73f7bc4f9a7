package io.github.xgraft.internal.meaning.secret;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.SecretText;
import io.github.xgraft.internal.base.xml.Escaper;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceModel;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.source.SourceParent;
import io.github.xgraft.internal.document.tree.NodeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An attribute's value, text, or the inside of a comment or instruction, as a file spells it. The
 * start of an element counts as an empty value.
 *
 * @param path the names that lead to it, with no predicates
 * @param node what has the value, or the parent for text that XPath does not see
 * @param start its offset in the document's UTF-8
 */
public record WrittenValue(String path, Object node, String text, int start, int end) {
  /** Lists the values in an unedited node, in order, but for those of the elements to skip. */
  public static List<WrittenValue> in(SourceNode node, Predicate<SourceElement> skipped) {
    List<WrittenValue> values = new ArrayList<>();
    collect(node, "", skipped, values);
    return values;
  }

  /** Returns an unedited node's markup as a message may show it. */
  public static String showMarkup(SourceNode node, DocumentValues values) {
    StringBuilder shown = new StringBuilder();
    int at = node.start();
    for (WrittenValue value : in(node, element -> false)) {
      shown.append(new String(node.text(), at, value.start - at, UTF_8));
      shown.append(
          value.shownAs(
              value.isOfNode() ? values.show(value.node) : values.previewText(value.text)));
      at = value.end;
    }
    return shown + new String(node.text(), at, node.end() - at, UTF_8);
  }

  /** Returns the path and text, which leave out the position among siblings of the same name. */
  public String key() {
    return path + "=" + text;
  }

  /** Tells whether the text spells the value of {@link #node}. */
  public boolean isOfNode() {
    return !(node instanceof SourceParent)
        && !(node instanceof SourceAttribute attribute && attribute.declaredPrefix() != null);
  }

  /** Returns the text as a masked preview shows it. */
  public String preview(DocumentValues values) {
    return shownAs(isOfNode() ? values.preview(node) : values.previewText(text));
  }

  private String shownAs(String shown) {
    if (!isOfNode() || shown.equals(SecretText.HIDDEN)) {
      return shown;
    }
    if (shown.equals(SourceModel.TREE.value(node))) {
      return text;
    }
    String trimmed = XmlChars.trim(shown);
    return switch (SourceModel.TREE.kind(node)) {
      case ATTRIBUTE -> Escaper.UNICODE.attribute(shown, ((SourceAttribute) node).quote());
      case TEXT ->
          text.startsWith("<![CDATA[")
              ? "<![CDATA[" + trimmed + "]]>"
              : Escaper.UNICODE.text(trimmed);
      case INSTRUCTION -> SourceModel.TREE.localName(node) + " " + trimmed;
      default -> trimmed;
    };
  }

  private static void collect(
      SourceNode node, String path, Predicate<SourceElement> skipped, List<WrittenValue> values) {
    if (node instanceof SourceAttribute attribute) {
      values.add(
          of(
              path + "/@" + attribute.qname(),
              node,
              node.text(),
              attribute.valueStart(),
              node.end() - 1));
    } else if (node instanceof SourceElement element) {
      if (!skipped.test(element)) {
        String own = path + "/" + element.qname();
        values.add(of(own, node, node.text(), node.start() + 1, node.start() + 1));
        element.tag().stream()
            .filter(SourceAttribute::isWritten)
            .forEach(attribute -> collect(attribute, own, skipped, values));
        collectChildren(element, own, skipped, values);
      }
    } else if (node instanceof SourceParent document) {
      collectChildren(document, path, skipped, values);
    } else if (node.kind() == NodeKind.COMMENT) {
      addInside("<!--", "-->", path + "/comment()", node, values);
    } else if (node.kind() == NodeKind.INSTRUCTION) {
      addInside("<?", "?>", path + "/processing-instruction()", node, values);
    } else {
      Object holder = holderOf(node, requireNonNull(node.parent()));
      addTrimmed(path + "/text()", holder, node.text(), node.start(), node.end(), values);
    }
  }

  private static void addInside(
      String open, String close, String path, SourceNode node, List<WrittenValue> values) {
    int start = node.start() + open.length();
    addTrimmed(path, node, node.text(), start, node.end() - close.length(), values);
  }

  /** All that stands between two pieces of markup is one value, entity references included. */
  private static void collectChildren(
      SourceParent parent,
      String path,
      Predicate<SourceElement> skipped,
      List<WrittenValue> values) {
    String textPath = path.isEmpty() ? "/" : path + "/text()";
    int textStart = parent.contentStart();
    SourceNode text = null;
    for (SourceNode child : parent.children()) {
      if (child.isFromEntity()
          || child.kind() == NodeKind.TEXT
          || child.kind() == NodeKind.HIDDEN) {
        text = text == null && child.kind() == NodeKind.TEXT ? child : text;
        continue;
      }
      addTrimmed(textPath, holderOf(text, parent), parent.text(), textStart, child.start(), values);
      collect(child, path, skipped, values);
      textStart = child.end();
      text = null;
    }
    addTrimmed(
        textPath, holderOf(text, parent), parent.text(), textStart, parent.contentEnd(), values);
  }

  private static Object holderOf(@Nullable SourceNode text, SourceParent parent) {
    return text == null || SourceModel.TREE.kind(text) != NodeKind.TEXT
        ? parent
        : SourceModel.TREE.currentRun(text);
  }

  private static void addTrimmed(
      String path, Object node, byte[] utf8, int start, int end, List<WrittenValue> values) {
    while (start < end && XmlChars.isSpace(utf8[start])) {
      start++;
    }
    while (start < end && XmlChars.isSpace(utf8[end - 1])) {
      end--;
    }
    if (start < end) {
      values.add(of(path, node, utf8, start, end));
    }
  }

  private static WrittenValue of(String path, Object node, byte[] utf8, int start, int end) {
    return new WrittenValue(path, node, new String(utf8, start, end - start, UTF_8), start, end);
  }
}
