package io.github.xgraft.internal.dialect;

import io.github.xgraft.internal.source.SourceElement;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Joins the steps of an XDT element and its ancestors into its path.
 *
 * <p>XDT evaluates each path from the root, which is quadratic in the depth. So a long path can be
 * bound to a variable, from which the paths below it start.
 */
final class XdtPaths {
  private final PatchXml xml;
  private final XdtSteps steps;
  private final XdtMessages messages;
  private final IdentityHashMap<SourceElement, XdtSteps.Step> ownSteps = new IdentityHashMap<>();
  private IdentityHashMap<SourceElement, XdtPath> known = new IdentityHashMap<>();
  private boolean usesVariables;

  XdtPaths(PatchXml xml, XdtSteps steps, XdtMessages messages) {
    this.xml = xml;
    this.steps = steps;
    this.messages = messages;
  }

  XdtPath of(SourceElement element) {
    XdtPath path = known.get(element);
    if (path == null) {
      XdtCall locator = XdtCall.locator(xml, element);
      XdtPath start =
          locator != null && locator.isAbsolutePath() ? XdtPath.DOCUMENT : ofParent(element);
      path = start.then(ownSteps.computeIfAbsent(element, unknown -> step(element, locator)));
      known.put(element, path);
    }
    return path;
  }

  /** Returns the path of the element that takes an insert. */
  XdtPath ofInsertParent(SourceElement element) {
    XdtCall locator = XdtCall.locator(xml, element);
    return locator != null && locator.name().equals("XPath") ? of(element) : ofParent(element);
  }

  /** Makes the paths below this element start from a variable that holds its matches. */
  void startFrom(SourceElement element, String variable) {
    known.put(element, XdtPath.ofVariable(variable));
    usesVariables = true;
  }

  /** Makes paths start from the root again, after an edit that may outdate the variables. */
  void forgetVariables() {
    if (usesVariables) {
      known = new IdentityHashMap<>();
      usesVariables = false;
    }
  }

  private XdtPath ofParent(SourceElement element) {
    return element.parent() instanceof SourceElement parent ? of(parent) : XdtPath.DOCUMENT;
  }

  private XdtSteps.Step step(SourceElement element, @Nullable XdtCall locator) {
    if (locator != null && !locator.name().equals("Match") && locator.arguments().size() > 1) {
      messages.warnOfSurplus(element, locator);
    }
    return steps.step(element, locator);
  }
}
