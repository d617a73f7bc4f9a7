package io.github.xgraft.internal.patching.dialect.xdt;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceLeaf;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.patching.dialect.DialectNamespaces;
import io.github.xgraft.internal.patching.dialect.MixedContent;
import io.github.xgraft.internal.patching.dialect.PatchXml;
import io.github.xgraft.internal.patching.dialect.SyntaxChecker;
import io.github.xgraft.internal.patching.dialect.XUpdateReader;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the elements and attributes of a transform into content. */
final class XdtContent {
  private static final Pattern TOKEN = Pattern.compile("\\$\\(([\\w:.-]+)\\)");

  private final PatchXml xml;
  private final XdtSteps steps;

  /** Nested transforms copy the same elements again, so the copies are shared. */
  private final IdentityHashMap<SourceElement, List<Content>> copies = new IdentityHashMap<>();

  XdtContent(PatchXml xml, XdtSteps steps) {
    this.xml = xml;
    this.steps = steps;
  }

  /**
   * Returns the element without XDT's markup, and without its indentation, since it is indented
   * like the document.
   */
  List<Content> copyOf(SourceElement element) {
    List<Content> copy = copies.get(element);
    if (copy == null) {
      copy = List.of(newCopy(element));
      copies.put(element, copy);
    }
    return copy;
  }

  private Content newCopy(SourceElement element) {
    List<Content> content = xml.tag(element, Content.Namespace.Need.NAMESPACE);
    boolean keepsSpace = MixedContent.isMixed(element) || element.isSpacePreserved();
    for (SourceNode child : element.children()) {
      if (child instanceof SourceElement below
          && !below.uri().equals(DialectNamespaces.XDT)
          && !XUpdateReader.isParamUnderRoot(below)) {
        content.addAll(copyOf(below));
      } else if (child instanceof SourceLeaf leaf
          && leaf.kind() != NodeKind.HIDDEN
          && (keepsSpace || !leaf.isBlank() || isOnlySpace(leaf, element))) {
        content.add(xml.leaf(leaf, Content.Text.Form.EXACT));
      }
    }
    return new Content.Element(xml.name(element), content);
  }

  private static boolean isOnlySpace(SourceLeaf blank, SourceElement parent) {
    return parent.first() == blank && blank.next() == null && !XmlChars.hasLineBreak(blank.value());
  }

  /**
   * If {@code tokenized}, each {@code $(name)} is read from the target, or else from the element.
   */
  List<Content> attributes(SourceElement element, List<SourceAttribute> listed, boolean tokenized) {
    List<Content> attributes = new ArrayList<>();
    for (SourceAttribute attribute : listed) {
      attributes.add(
          new Content.Attribute(
              xml.name(attribute, element),
              tokenized ? tokens(attribute, element) : Content.exact(xml.value(attribute))));
    }
    return List.copyOf(attributes);
  }

  private List<Content> tokens(SourceAttribute attribute, SourceElement element) {
    String template = xml.value(attribute);
    List<Content> parts = new ArrayList<>();
    int copied = 0;
    for (Matcher token = TOKEN.matcher(template); token.find(); ) {
      String name = token.group(1);
      if (XmlChars.isQName(name)) {
        String ofTarget = "current()/" + steps.attribute(name, element);
        String fallback = name.equals(attribute.qname()) ? null : element.attribute(name);
        parts.addAll(Content.exact(template.substring(copied, token.start())));
        parts.add(
            new Content.ValueOf(
                SyntaxChecker.xpath(
                    "string(" + ofTarget + ")", steps.names(), xml.locate(attribute))));
        parts.add(
            new Content.If(
                SyntaxChecker.xpath("not(" + ofTarget + ")", steps.names(), xml.locate(attribute)),
                Content.exact(requireNonNullElse(fallback, token.group()))));
        copied = token.end();
      }
    }
    parts.addAll(Content.exact(template.substring(copied)));
    return parts;
  }
}
