package io.github.xgraft.internal.workflow.history;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.base.store.PrivateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Names what the upgrade of a directory leaves as it is, so that the user can see to it. */
final class UnmergedFiles {
  private static final int NAMES_SHOWN = 10;

  private final Path ours;
  private final Path theirs;
  private final Set<Path> passedOver = new HashSet<>();
  private final Set<String> onlyOurs = new TreeSet<>();
  private final Set<String> onlyTheirs = new TreeSet<>();
  private final List<String> different = new ArrayList<>();

  /** {@code own} are the run's own files, such as its patches, which may lie in the directory. */
  UnmergedFiles(WorkingCopy files, Path theirs, List<Path> own) {
    this.ours = files.root();
    this.theirs = theirs;
    passedOver.add(FilePaths.normalRealPath(files.stored().path()));
    own.forEach(path -> passedOver.add(FilePaths.normalRealPath(path)));
  }

  void report(Set<String> watched, PlanReporter report) {
    compare("", watched);
    // A watched file is named even if its whole directory is.
    for (String name : watched) {
      boolean here = Files.exists(ours.resolve(name));
      if (here != Files.exists(theirs.resolve(name))) {
        (here ? onlyOurs : onlyTheirs).add(name);
      }
    }
    onlyOurs.forEach(name -> report.note(name + " is not in " + theirs + ", and is left as it is"));
    onlyTheirs.forEach(name -> report.note(name + " is only in " + theirs + ", and is not copied"));
    if (!different.isEmpty()) {
      int more = different.size() - NAMES_SHOWN;
      report.note(
          "files that the history does not watch are left as they are, though these differ in "
              + theirs
              + ": "
              + different.stream().limit(NAMES_SHOWN).collect(joining(", "))
              + (more > 0 ? " and " + more + " more" : ""));
    }
  }

  private void compare(String directory, Set<String> watched) {
    Set<String> children = new TreeSet<>();
    for (Path side : List.of(ours, theirs)) {
      FilePaths.children(side.resolve(directory))
          .forEach(child -> children.add(String.valueOf(child.getFileName())));
    }
    for (String child : children) {
      String name = directory + child;
      Path here = ours.resolve(name);
      Path there = theirs.resolve(name);
      if (watched.contains(name)
          || child.startsWith(PrivateDirectory.SUFFIX)
          || passedOver.contains(FilePaths.normalRealPath(here))) {
        continue;
      }
      String shown = Files.isDirectory(here) || Files.isDirectory(there) ? name + "/" : name;
      if (Files.notExists(there, NOFOLLOW_LINKS)) {
        onlyOurs.add(shown);
      } else if (Files.notExists(here, NOFOLLOW_LINKS)) {
        onlyTheirs.add(shown);
      } else if (canEnter(here) && canEnter(there)) {
        compare(shown, watched);
      } else if (!isSame(here, there)) {
        different.add(shown);
      }
    }
  }

  private static boolean canEnter(Path path) {
    return Files.isDirectory(path, NOFOLLOW_LINKS) && Files.isReadable(path);
  }

  private static boolean isSame(Path here, Path there) {
    try {
      return Files.isRegularFile(here)
          && Files.isRegularFile(there)
          && Files.mismatch(here, there) < 0;
    } catch (IOException unreadable) {
      return false;
    }
  }
}
