package io.github.xgraft.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.internal.history.MigrationOptions;
import io.github.xgraft.internal.history.MigrationPlanner;
import io.github.xgraft.internal.history.PatchDirectory;
import io.github.xgraft.internal.history.PlanRunner;
import io.github.xgraft.internal.history.RollbackPlanner;
import io.github.xgraft.internal.run.FilePatcher;
import io.github.xgraft.internal.run.PatchFile;
import io.github.xgraft.internal.run.Settings;
import io.github.xgraft.internal.run.Version;
import io.github.xgraft.internal.store.FaultInjector;
import io.github.xgraft.internal.text.DecodedText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Makes a write fail, or has its process killed, at a chosen step. */
public final class Crash implements FaultInjector {
  private final AtomicInteger left;
  private final boolean kills;

  public Crash(int step, boolean kills) {
    this.left = new AtomicInteger(step);
    this.kills = kills;
  }

  public boolean happened() {
    return left.get() < 0;
  }

  @Override
  public void before(String step) throws IOException {
    if (left.getAndDecrement() == 0) {
      if (kills) {
        Processes.run(new ProcessBuilder("sh", "-c", "kill -9 " + ProcessHandle.current().pid()));
      }
      throw new IOException("planned at " + step);
    }
  }

  /** Appends an element to each file, in place. */
  public static void apply(List<Path> files, String backupSuffix, FaultInjector checkpoint) {
    new FilePatcher(
            List.of(
                PatchFile.script(DecodedText.of("patch", "<diff><add sel='r'><n/></add></diff>"))),
            Settings.DEFAULT)
        .patchInPlace(files, backupSuffix, done -> {}, checkpoint);
  }

  /** Migrates, or rolls all the way back, a file with a directory {@code patches} beside it. */
  public static void versions(String command, Path file, FaultInjector checkpoint) {
    new PlanRunner(List.of(file), null, checkpoint)
        .run(
            command.equals("migrate")
                ? new MigrationPlanner(
                    new PatchDirectory(file.resolveSibling("patches"), null),
                    Settings.DEFAULT,
                    MigrationOptions.NONE)
                : new RollbackPlanner(Version.parse("0"), false, null));
  }

  /** Returns whether a real process was killed, which it is unless it has fewer steps. */
  public static boolean killedAt(int step, String command, List<Path> files) {
    Processes.Result result =
        Processes.run(
            Processes.java(
                Crash.class.getName(),
                Stream.concat(Stream.of("" + step, command), files.stream().map(Path::toString))
                    .toArray(String[]::new)));
    assertThat(result.status()).as(result.output()).isIn(0, 128 + 9);
    return result.status() != 0;
  }

  public static void main(String[] args) {
    Crash crash = new Crash(Integer.parseInt(args[0]), true);
    List<Path> files = Stream.of(args).skip(2).map(Path::of).toList();
    if (args[1].equals("apply")) {
      apply(files, null, crash);
    } else {
      versions(args[1], files.get(0), crash);
    }
  }
}
