package io.github.xgraft.internal.patching.dialect.xdt;

import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.patching.dialect.PatchXml;
import java.util.IdentityHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Joins the steps of an XDT element and its ancestors into its path.
 *
 * <p>XDT evaluates each path from the root, which is quadratic in the depth. So a long path whose
 * matches cannot change is bound to a variable, from which the paths below it start.
 */
final class XdtPaths {
  /** A path of this many steps is bound to a variable. Real transforms are far shallower. */
  private static final int LONG = 32;

  private final PatchXml xml;
  private final XdtSteps steps;
  private final XdtMessages messages;

  /** Adds an operation that binds an element's matches, and returns the variable's name. */
  private final BiFunction<SourceElement, String, String> binder;

  private final IdentityHashMap<SourceElement, XdtPath> ownSteps = new IdentityHashMap<>();
  private IdentityHashMap<SourceElement, XdtPath> known = new IdentityHashMap<>();
  private boolean usesVariables;

  XdtPaths(
      PatchXml xml,
      XdtSteps steps,
      XdtMessages messages,
      BiFunction<SourceElement, String, String> binder) {
    this.xml = xml;
    this.steps = steps;
    this.messages = messages;
    this.binder = binder;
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

  /** Makes paths start from the root again, after an edit that may outdate the variables. */
  void forgetVariables() {
    if (usesVariables) {
      known = new IdentityHashMap<>();
      usesVariables = false;
    }
  }

  private XdtPath ofParent(SourceElement element) {
    if (!(element.parent() instanceof SourceElement parent)) {
      return XdtPath.DOCUMENT;
    }
    XdtPath path = of(parent);
    if (path.steps() >= LONG && path.local()) {
      path = XdtPath.ofVariable(binder.apply(parent, path.xpath()));
      known.put(parent, path);
      usesVariables = true;
    }
    return path;
  }

  private XdtPath step(SourceElement element, @Nullable XdtCall locator) {
    if (locator != null && !locator.name().equals("Match") && locator.arguments().size() > 1) {
      messages.warnOfSurplus(element, locator);
    }
    return steps.step(element, locator);
  }
}
