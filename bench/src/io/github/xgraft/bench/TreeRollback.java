package io.github.xgraft.bench;

import static java.util.stream.Collectors.joining;

import io.github.xgraft.Patch;
import io.github.xgraft.bench.Stopwatch.Job;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.testing.ObjectModel;
import io.github.xgraft.testing.Patches;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A program that parses a catalogue into an object model, and has a patch fail on it at the end.
 */
final class TreeRollback {
  private TreeRollback() {}

  static Job job(ObjectModel model, String file) {
    // The job runs in another directory.
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(joining(File.pathSeparator));
    return Job.of(
        "ours.out",
        List.of("java", "-cp", classPath, TreeRollback.class.getName(), model.name(), file));
  }

  public static void main(String[] arguments) throws IOException {
    ObjectModel model = ObjectModel.valueOf(arguments[0]);
    Object document = model.parse(Files.readString(Path.of(arguments[1])));
    Patch patch =
        Patches.parse(
            "<xu:remove select=\"//item[@kind='k1']\"/>"
                + Documents.update("//price/@currency")
                + "<g:assert test='false()'/>");
    PatchException failure = Patches.failure(() -> patch.apply(document, model.updater()));
    if (failure.code() != PatchException.Code.ASSERTION_FAILED) {
      throw failure;
    }
  }
}
