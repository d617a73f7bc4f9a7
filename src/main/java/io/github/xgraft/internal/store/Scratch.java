package io.github.xgraft.internal.store;

import org.jspecify.annotations.Nullable;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.Set;
import static java.util.Objects.requireNonNullElse;

/** Names temporary files, and removes those that a signal or a killed run leaves. */
final class Scratch {
  private static final String MARK = ".xgraft-tmp-";
  private static final long PROCESS = ProcessHandle.current().pid();
  private static final AtomicLong COUNT = new AtomicLong(System.nanoTime() & 0xFFFFFFFFL);
  private static final Set<Path> LIVE = ConcurrentHashMap.newKeySet();

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> LIVE.forEach(Scratch::delete)));
    } catch (IllegalStateException expected) {
      // A caller may patch a file while the JVM shuts down, when no hook can be added.
    }
  }

  private Scratch() {}

  static Path in(Path directory) {
    Path file = directory.resolve(MARK + PROCESS + "-" + COUNT.incrementAndGet());
    LIVE.add(file);
    return file;
  }

  /** Notes that the file has been renamed. */
  static void forget(Path file) { LIVE.remove(file); }

  /** Deletes a file if it can. What stays is swept up by a later run. */
  static void delete(@Nullable Path file) {
    if (file != null) {
      var unused = file.toFile().delete();
      LIVE.remove(file);
    }
  }

  static void sweep(Path directory) {
    for (String name : requireNonNullElse(directory.toFile().list(), new String[0])) {
      if (name.startsWith(MARK) && name.substring(MARK.length()).matches("\\d{1,18}-\\d+")) {
        long process = Long.parseLong(name.substring(MARK.length(), name.lastIndexOf('-')));
        Path file = directory.resolve(name);
        if (process == PROCESS ? !LIVE.contains(file) : ProcessHandle.of(process).isEmpty()) { delete(file); }
      }
    }
  }
}
