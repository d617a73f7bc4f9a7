package io.github.xgraft.internal.patching.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceLeaf;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.meaning.patch.Script;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a plain XML file as a patch of one {@code overlay}, whose content is the root element. */
public final class OverlayReader {
  private OverlayReader() {}

  /**
   * Parses an overlay as any content is: {@code g} and {@code xu} need no declaration, so that a
   * marker can be pasted from a message, and other prefixes may be left to the document.
   */
  public static SourceDocument parse(DecodedText text) {
    SourceDocument document = SourceDocument.parseWithFreePrefixes(text);
    SourceElement root = document.root();
    String whole = slice(root, 0, root.text().length);
    StringBuilder implied = new StringBuilder();
    for (Map.Entry<String, String> usual : DialectNamespaces.USUAL_PREFIXES.entrySet()) {
      String prefix = usual.getKey();
      if (!root.scope().bindings().containsKey(prefix) && mayUse(whole, prefix)) {
        implied.append(" xmlns:").append(prefix).append("=\"").append(usual.getValue()).append('"');
      }
    }
    if (implied.isEmpty()) {
      return document;
    }
    int tagEnd = root.contentStart() - (root.isEmptyTag() ? "/>" : ">").length();
    return SourceDocument.parseWithFreePrefixes(
        DecodedText.of(
            text.file(),
            slice(root, 0, tagEnd) + implied + slice(root, tagEnd, root.text().length)));
  }

  private static boolean mayUse(String markup, String prefix) {
    String start = prefix + ":";
    for (int at = markup.indexOf(start); at > 0; at = markup.indexOf(start, at + 1)) {
      if (markup.charAt(at - 1) == '<' || XmlChars.isSpace(markup.charAt(at - 1))) {
        return true;
      }
    }
    return false;
  }

  public static Script read(SourceDocument document, Mistakes mistakes) {
    SourceElement root = document.root();
    PatchXml xml = PatchXml.of(document, NameBindings.Mode.AS_WRITTEN);
    xml.keepUnreadEntities();
    List<Directive> directives = XUpdateReader.paramDirectives(document, mistakes);
    Set<SourceNode> declarations = declarations(root);
    directives.add(
        new Directive(
            xml.locate(root),
            DirectiveType.OVERLAY,
            Map.of(),
            NameBindings.AS_WRITTEN,
            new ContentReader(xml, DirectiveType.OVERLAY, mistakes).root(root, declarations),
            List.of(),
            ifPortable(markupWithout(declarations, root), document)));
    return ScriptAssembler.assemble(document.file().file(), "", false, directives, mistakes);
  }

  /** Finds each {@code g:param}, its own comments, and the whitespace before each of those. */
  private static Set<SourceNode> declarations(SourceElement root) {
    Set<SourceNode> declarations = new HashSet<>();
    List<SourceNode> leading = new ArrayList<>();
    boolean afterParam = false;
    for (SourceNode child : root.children()) {
      leading.add(child);
      if (child instanceof SourceElement element) {
        afterParam = XUpdateReader.isParamUnderRoot(element);
      } else if (child instanceof SourceLeaf leaf && leaf.isBlank()) {
        continue;
      } else if (child instanceof SourceLeaf comment && comment.kind() == NodeKind.COMMENT) {
        boolean endsLine = MixedContent.endsLineOfElement(comment);
        if (!endsLine && !MixedContent.standsApart(comment)) {
          continue;
        }
        afterParam &= endsLine;
      } else {
        afterParam = false;
      }
      if (afterParam) {
        declarations.addAll(leading);
      }
      leading.clear();
    }
    return declarations;
  }

  private static String markupWithout(Set<SourceNode> declarations, SourceElement root) {
    StringBuilder markup = new StringBuilder(requireNonNullElse(root.indent(), ""));
    int copied = root.start();
    for (SourceNode child : root.children()) {
      if (declarations.contains(child) && !child.isFromEntity()) {
        markup.append(slice(root, copied, child.start()));
        copied = child.end();
      }
    }
    return markup.append(slice(root, copied, root.end())).append('\n').toString();
  }

  /** Returns null if the markup needs its own file's DOCTYPE, or XML 1.1. */
  static @Nullable String ifPortable(String markup, SourceDocument document) {
    boolean bound =
        (document.declarations().contains("<!ENTITY")
                && holds(markup, "&(?!#|(amp|lt|gt|quot|apos);)"))
            || (document.isXml11() && holds(markup, "&#(x0*1?\\w|0*[0-3]?\\d);|[\\x85\\u2028]"));
    return bound ? null : markup;
  }

  private static boolean holds(String markup, String regex) {
    return Pattern.compile(regex).matcher(markup).find();
  }

  static String slice(SourceNode node, int from, int to) {
    return new String(node.text(), from, to - from, UTF_8);
  }
}
