package io.github.xgraft.internal.workflow.history;

import io.github.xgraft.internal.workflow.deploy.Deployment;
import io.github.xgraft.internal.workflow.deploy.DeploymentPatcher;
import io.github.xgraft.internal.workflow.history.History.Entry;
import io.github.xgraft.internal.workflow.history.PatchDirectory.Item;
import io.github.xgraft.internal.workflow.run.Version;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds the files of a directory that an applied version names now, and did not then. */
final class LateFiles {
  private LateFiles() {}

  /** Returns a note for each, with the last version that it lacks. */
  static List<Message> notes(
      PatchDirectory patches,
      WorkingCopy files,
      List<Path> ownFiles,
      List<Entry> entries,
      Set<String> tracked) {
    if (!files.isDirectory()) {
      return List.of();
    }
    Map<String, Message> late = new TreeMap<>();
    Deployment directory = files.deployment(ownFiles);
    for (Entry entry : entries) {
      Version version = entry.version();
      Item patch = version == null ? null : patches.versions().get(version);
      if (patch == null || !patch.checksum().equals(entry.checksum())) {
        continue;
      }
      for (String name : filesNamedBy(patch, directory)) {
        // A file that was deleted and has come back is no longer tracked.
        if (!entry.skipped().contains(name)
            && !(entry.changes().containsKey(name) && tracked.contains(name))) {
          String text = "appeared after version " + version + ", so it gets only later versions";
          late.put(name, files.note(name, text));
        }
      }
    }
    return List.copyOf(late.values());
  }

  /** Ignores errors such as a broken link, since an applied patch must not stop the run. */
  private static List<String> filesNamedBy(Item patch, Deployment directory) {
    try {
      return DeploymentPatcher.filesNamedBy(patch.script(), directory);
    } catch (PatchException cannotRunNow) {
      return List.of();
    }
  }
}
