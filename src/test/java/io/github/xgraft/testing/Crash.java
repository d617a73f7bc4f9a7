package io.github.xgraft.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.internal.base.store.FaultInjector;
import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.report.Message;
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

  /** Inserts {@code <n/>} before each file's {@code </r>} in one transaction. */
  public static List<Message> apply(List<Path> files, String backupSuffix, FaultInjector faults) {
    try (Transaction transaction = new Transaction(files, faults)) {
      for (Path file : files) {
        byte[] old = transaction.with(file, bytes -> bytes);
        String text = new String(old, UTF_8).replace("</r>", "<n/></r>");
        transaction.stage(file, old, text.getBytes(UTF_8), backupSuffix);
      }
      transaction.commit();
      return transaction.messages();
    }
  }

  /** Runs {@link #apply} in a process that is killed at a step, or never if that is negative. */
  public static ProcessBuilder process(int step, List<Path> files) {
    return Processes.java(
        Crash.class.getName(),
        Stream.concat(Stream.of("" + step), files.stream().map(Path::toString))
            .toArray(String[]::new));
  }

  public static void kill(int step, List<Path> files) {
    assertThat(Processes.run(process(step, files))).isEqualTo(new Processes.Result(128 + 9, ""));
  }

  public static void main(String[] args) {
    apply(
        Stream.of(args).skip(1).map(Path::of).toList(),
        null,
        new Crash(Integer.parseInt(args[0]), true));
  }
}
