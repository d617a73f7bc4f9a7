package io.github.xgraft.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.internal.history.Backward;
import io.github.xgraft.internal.history.Catalogue;
import io.github.xgraft.internal.history.Choices;
import io.github.xgraft.internal.history.Forward;
import io.github.xgraft.internal.history.Runner;
import io.github.xgraft.internal.run.PatchFile;
import io.github.xgraft.internal.run.Pipeline;
import io.github.xgraft.internal.run.Settings;
import io.github.xgraft.internal.run.Version;
import io.github.xgraft.internal.store.Checkpoint;
import io.github.xgraft.internal.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Makes a write fail, or has its process killed, at a chosen step. */
public final class Crash implements Checkpoint {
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
  public static void apply(List<Path> files, String backupSuffix, Checkpoint checkpoint) {
    new Pipeline(
            List.of(PatchFile.script(Text.of("patch", "<diff><add sel='r'><n/></add></diff>"))),
            Settings.DEFAULT)
        .patchInPlace(files, backupSuffix, done -> {}, checkpoint);
  }

  /** Migrates, or rolls all the way back, a file with a directory {@code patches} beside it. */
  public static void versions(String command, Path file, Checkpoint checkpoint) {
    new Runner(List.of(file), null, checkpoint)
        .run(
            command.equals("migrate")
                ? new Forward(
                    new Catalogue(file.resolveSibling("patches"), null),
                    Settings.DEFAULT,
                    Choices.NONE)
                : new Backward(Version.parse("0"), false, null));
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
