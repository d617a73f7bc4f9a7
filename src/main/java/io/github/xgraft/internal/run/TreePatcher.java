package io.github.xgraft.internal.run;

import io.github.xgraft.internal.engine.Executor;
import io.github.xgraft.internal.engine.ReportBuilder;
import io.github.xgraft.internal.engine.SecretMasker;
import io.github.xgraft.internal.engine.Subject;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xml.LargeStack;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import io.github.xgraft.update.Updater;
import java.util.List;

/** Runs patches on a caller's tree, and undoes them if one fails. */
public final class TreePatcher {
  private final List<Script> scripts;
  private final Settings settings;
  private final SecretMasker secrets;

  public TreePatcher(List<Script> scripts, Settings settings) {
    this.scripts = scripts;
    this.settings = settings;
    this.secrets = settings.params().check(scripts);
  }

  /** Patches the document that a node is in, or leaves it as it was. */
  public Report patch(Object node, Updater updater) {
    try {
      return patchOnThisThread(node, updater);
    } catch (StackOverflowError rolledBack) {
      // A caller's tree may belong to its thread, so only what is too deep for that goes to
      // another.
      return LargeStack.call(() -> patchOnThisThread(node, updater));
    }
  }

  private Report patchOnThisThread(Object node, Updater updater) {
    Tree tree = Tree.of(updater.getNavigator());
    Object document = documentOf(node, tree, updater);
    ReportBuilder log = new ReportBuilder("the document", settings.strictness(), secrets);
    Executor executor =
        new Executor(
            new Subject(
                "the document",
                document,
                updater,
                new PlainSpelling(updater, tree, document),
                true,
                false),
            log);
    try {
      executor.allOrNothing(
          () -> {
            scripts.forEach(script -> executor.run(script, settings.params().valuesFor(script)));
            if (settings.schema() != null) {
              settings.schema().validate("the document", tree, document, any -> 0, secrets);
            }
          });
    } catch (PatchException e) {
      throw log.failed(e);
    }
    return log.report(executor.hasChanged(), "");
  }

  private static Object documentOf(Object node, Tree tree, Updater updater) {
    String updaterName = updater.getClass().getSimpleName();
    if (tree.kind(node) == NodeKind.FOREIGN) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of("the document"),
          updaterName
              + " cannot patch a "
              + node.getClass().getName()
              + "; pass the Updater for that object model: DomUpdater, Jdom2Updater, Dom4jUpdater or XomUpdater");
    }
    Object top = tree.top(node);
    if (tree.kind(top) != NodeKind.DOCUMENT || tree.childElements(top).next() == null) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of("the document"),
          "selectors start at a document node that has a root element, and there is none; put the element in a document and pass that");
    }
    return top;
  }
}
