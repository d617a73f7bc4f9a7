package io.github.xgraft.internal.workflow.run;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.concurrent.LargeStack;
import io.github.xgraft.internal.base.xml.Limits;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.meaning.secret.SecretMasker;
import io.github.xgraft.internal.patching.engine.Executor;
import io.github.xgraft.internal.patching.engine.ReportBuilder;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import io.github.xgraft.update.Updater;
import java.util.List;
import java.util.function.Supplier;

/** Runs patches on a caller's tree, and undoes them if one fails. */
public final class TreePatcher {
  public static final String NAME = "the document";

  /** The engine recurses over a patch's own nesting. This much fits any ordinary stack. */
  private static final int SHALLOW_PATCH = 200;

  private final List<Script> scripts;
  private final Settings settings;
  private final SecretMasker secrets;

  public TreePatcher(List<Script> scripts, Settings settings) {
    this.scripts = settings.params().checked(scripts);
    this.settings = settings;
    this.secrets = settings.secretsOf(scripts);
  }

  /**
   * Patches the document that a node is in, or leaves it as it was. A tree may be tied to its
   * thread, so this runs on the caller's, unless the patch itself is nested too deeply for that.
   */
  public Report patch(Object node, Updater updater) {
    Interrupts.check();
    boolean shallow =
        scripts.stream().allMatch(script -> operationsFit(script.operations(), SHALLOW_PATCH));
    Supplier<Report> work = () -> patchHere(node, updater);
    return settings.limiting(shallow ? work : () -> LargeStack.call(work)).get();
  }

  private static boolean operationsFit(List<Operation> operations, int levels) {
    for (Operation operation : operations) {
      if (levels == 0
          || !contentFits(operation.action().content(), levels)
          || !operationsFit(operation.action().operations(), levels - 1)) {
        return false;
      }
    }
    return true;
  }

  private static boolean contentFits(List<Content> content, int levels) {
    for (Content part : content) {
      if (levels == 0 || !contentFits(part.content(), levels - 1)) {
        return false;
      }
    }
    return true;
  }

  private Report patchHere(Object node, Updater updater) {
    Tree tree = Tree.of(updater.getNavigator());
    TreeDocument document = new TreeDocument(updater, tree, documentOf(node, tree, updater));
    ReportBuilder report = new ReportBuilder(NAME, settings.strictness(), secrets);
    Executor executor = new Executor(document, settings.types(), report);
    Runnable endPatch = tree.model().beginPatch(updater);
    try {
      executor.allOrNothing(() -> run(executor, document));
    } catch (PatchException e) {
      throw failed(e, report);
    } catch (StackOverflowError e) {
      throw failed(tooDeep(), report);
    } finally {
      endPatch.run();
    }
    return report.report(executor.hasChanged(), "");
  }

  private void run(Executor executor, TreeDocument document) {
    for (Script script : scripts) {
      executor.apply(script, settings.params().values(script));
    }
    XsdValidator schema = settings.schema();
    if (schema != null) {
      schema.validate(NAME, document.tree(), document.node(), settings.types(), secrets);
    }
  }

  private static PatchException failed(PatchException failure, ReportBuilder report) {
    report.addError(failure.error());
    return Reports.failed(failure, List.of(report.report(false, "")));
  }

  private static PatchException tooDeep() {
    return new PatchException(
        Code.INVALID_DOCUMENT,
        Location.of(NAME),
        "it is too deep for this thread's stack, and is left as it was; if it is "
            + Limits.past("depth", Limits.DEPTH, "elements")
            + ", flatten it, or else call from a thread with a larger stack");
  }

  /** Returns the document node above a caller's node, and refuses one of another object model. */
  public static Object documentOf(Object node, Tree tree, Updater updater) {
    String updaterName = updater.getClass().getSimpleName();
    if (tree.kind(node) == NodeKind.FOREIGN) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(NAME),
          updaterName
              + " cannot patch a "
              + node.getClass().getName()
              + "; pass the Updater for that object model: DomUpdater, Jdom2Updater, Dom4jUpdater or XomUpdater");
    }
    Object top = tree.top(node);
    if (tree.kind(top) != NodeKind.DOCUMENT || tree.childElements(top).next() == null) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(NAME),
          "selectors start at a document node that has a root element, and there is none; put the element in a document and pass that");
    }
    return top;
  }
}
