package io.github.xgraft.internal.workflow.run;

import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.engine.Strictness;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Refuses repeatable patches that would fail, or change a file, when they run again. */
public final class SecondRun {
  private SecondRun() {}

  /**
   * Checks the repeatable patches that end with {@code done}, itself repeatable. They are tried
   * together, since one may undo what another does.
   *
   * @param changes runs a patcher on a copy of the files as they are now
   */
  public static void check(FilePatcher patcher, Script done, Predicate<FilePatcher> changes) {
    List<Script> group = groupEndingWith(done, patcher.scripts());
    Settings settings = patcher.settings().withSchema(null);
    if (settings.strictness() == Strictness.STRICT) {
      // On a second run, remove only warns that nothing matches, which must not fail.
      settings = settings.withStrictness(Strictness.NORMAL);
    }
    if (group.isEmpty() || !changes(group, settings, changes)) {
      return;
    }
    int count = 1;
    while (count < group.size() && !changes(group.subList(0, count), settings, changes)) {
      count++;
    }
    throw refusal(Location.of(group.get(count - 1).name()), "change the file again");
  }

  /** Returns them as ordinary patches, or none if the next patch is repeatable too. */
  private static List<Script> groupEndingWith(Script last, List<Script> scripts) {
    List<Script> group = new ArrayList<>();
    boolean reached = false;
    for (Script script : scripts) {
      if (reached) {
        return script.repeatable() ? List.of() : group;
      }
      if (script.repeatable()) {
        group.add(script.withRepeatable(false));
      } else {
        group.clear();
      }
      reached = script.name().equals(last.name());
    }
    return group;
  }

  private static boolean changes(
      List<Script> scripts, Settings settings, Predicate<FilePatcher> changes) {
    try {
      return changes.test(new FilePatcher(scripts, settings));
    } catch (PatchException e) {
      throw e.code() == Code.IO ? e : refusal(e.location(), "fail");
    }
  }

  private static PatchException refusal(Location location, String outcome) {
    return new PatchException(
        Code.INVALID_PATCH,
        location,
        "a repeatable patch runs every time, and this one would "
            + outcome
            + " on a second run; use operations that do nothing the second time, such as set and merge, or make it a version");
  }
}
