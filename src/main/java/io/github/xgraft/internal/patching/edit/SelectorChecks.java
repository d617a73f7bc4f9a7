package io.github.xgraft.internal.patching.edit;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.ParamValue;
import io.github.xgraft.internal.meaning.patch.Script;
import java.util.Set;

/** Warns of a selector that cannot do what it seems to. */
public final class SelectorChecks {
  private SelectorChecks() {}

  public static void checkParameters(Selector selector, DocumentView view) {
    for (String name : selector.variables()) {
      ParamValue value = view.variables().parameter(name);
      boolean isBoolean = value != null && value.type() == Script.Param.Type.BOOLEAN;
      boolean isList = value != null && value.type() == Script.Param.Type.LIST;
      if ((isBoolean || isList)
          && view.reporter().isFirstMention("$" + name + " in " + selector.text())) {
        for (VariableUse use : VariableUse.in(selector)) {
          if (use.name().equals(name) && isBoolean) {
            checkBoolean(use, view);
          } else if (use.name().equals(name)) {
            checkList(use, view);
          }
        }
      }
    }
  }

  /** XPath makes a boolean of the other side, and any text or node is true. */
  private static void checkBoolean(VariableUse use, DocumentView view) {
    String other = use.comparedWith();
    boolean saysFalse = other.matches("(?i)['\"](false|no|off|0)['\"]");
    boolean isNode =
        other.equals("@")
            || other.equals(".")
            || (XmlChars.isQName(other)
                && !Set.of("true", "false", "not", "boolean", "contains", "starts-with", "matches")
                    .contains(other));
    if (saysFalse || isNode) {
      view.reporter()
          .warn(
              "compares the boolean $" + use.name() + " with text, which always counts as true",
              view.documentNode(),
              "write $%1$s or not($%1$s) to test it, and string($%1$s) to compare it with a value"
                  .formatted(use.name()));
    }
  }

  private static void checkList(VariableUse use, DocumentView view) {
    if (!Set.of("", "count", "not", "boolean", "sum", "string-length").contains(use.function())) {
      view.reporter()
          .warn(
              "gives " + use.function() + "() only the first item of $" + use.name(),
              view.documentNode(),
              "compare with =, which tries each item, or use for-each");
    }
  }

  /** Selectors in content start at the document, so {@code .} is not the node being changed. */
  static void checkText(Selector selector, Object current, DocumentView view) {
    if (current != view.documentNode()
        && selector.usesContextAsString()
        && !view.tree().value(current).equals(view.tree().value(view.documentNode()))
        && view.reporter().isFirstMention(selector.text())) {
      view.reporter()
          .warn(
              "takes '.' as the text of the whole document",
              current,
              "in " + selector.text() + ", write current() for the node that is being changed");
    }
  }
}
