package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The patches, overlays and one-line edits of {@code apply}, in the order given. */
final class Steps {
  /** What messages call the patch that the edits make. An edit's number is its line. */
  static final String SOURCE = "command line";

  /** A patch or an overlay, and the number of one-line edits that stand before it. */
  record Source(Path path, boolean overlay, int editsBefore) {}

  /** One option, with the selector and the word after it. Only a merge has a key. */
  record Edit(
      StepOption option,
      String selector,
      String operand,
      @Nullable String key,
      @Nullable String expect) {
    /** Returns the file that it names as {@code @FILE}, if any. */
    @Nullable Path file() {
      return option.takesXml() && operand.startsWith("@")
          ? Subcommand.path(operand.substring(1))
          : null;
    }
  }

  final List<Source> sources = new ArrayList<>();
  final List<Edit> edits = new ArrayList<>();

  /** Adds an option with its values. The second is empty for an option that has one. */
  void add(StepOption option, String first, String second) {
    switch (option) {
      case OVERLAY, PATCH ->
          sources.add(
              new Source(Subcommand.path(first), option == StepOption.OVERLAY, edits.size()));
      case KEY -> addKey(first);
      case EXPECT -> addExpect(first);
      default -> edits.add(new Edit(option, first, second, null, null));
    }
  }

  private void addKey(String paths) {
    String misplaced = "--key belongs to a merge; give one after each --merge XPATH XML";
    refuseIf(edits.isEmpty(), misplaced);
    Edit last = edits.remove(edits.size() - 1);
    refuseIf(last.option != StepOption.MERGE || last.key != null, misplaced);
    edits.add(new Edit(last.option, last.selector, last.operand, paths, last.expect));
  }

  private void addExpect(String count) {
    String misplaced =
        "--expect belongs to an edit; give one after it, as in --set XPATH VALUE --expect 1";
    refuseIf(edits.isEmpty(), misplaced);
    Edit last = edits.remove(edits.size() - 1);
    refuseIf(last.expect != null, misplaced);
    edits.add(new Edit(last.option, last.selector, last.operand, last.key, count));
  }

  /** Lists every file that the steps read. */
  List<Path> files() {
    List<Path> files = contentFiles();
    for (Source source : sources) {
      files.add(source.path());
    }
    return files;
  }

  /** Lists the files that edits name as {@code @FILE}. */
  List<Path> contentFiles() {
    List<Path> files = new ArrayList<>();
    for (Edit edit : edits) {
      Path file = edit.file();
      if (file != null) {
        files.add(file);
      }
    }
    return files;
  }

  /** Returns the index after the last -p, which every one-line edit follows wherever it stands. */
  int endOfPatches() {
    int end = sources.size();
    while (end > 0 && sources.get(end - 1).overlay()) {
      end--;
    }
    return end;
  }
}
