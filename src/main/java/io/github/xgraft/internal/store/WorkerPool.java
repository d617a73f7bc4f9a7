package io.github.xgraft.internal.store;

import io.github.xgraft.internal.xml.LargeStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Works through files on every core, with only as many at once as the heap has room for. */
public final class WorkerPool {
  /** A generous guess at the heap that patching takes, for each byte of a file. */
  private static final int HEAP_PER_BYTE = 16;

  private WorkerPool() {}

  /**
   * Calls {@code work} with each index. After an unexpected failure, which it throws, it starts no
   * more.
   */
  public static void forEach(List<Path> files, IntConsumer work) {
    int room =
        (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE / 1024);
    Semaphore kilobytes = new Semaphore(room, true);
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          for (int index = next.getAndIncrement();
              index < files.size();
              index = next.getAndIncrement()) {
            int share = (int) Math.min(room, size(files.get(index)) / 1024);
            boolean finished = false;
            kilobytes.acquireUninterruptibly(share);
            try {
              work.accept(index);
              finished = true;
            } finally {
              kilobytes.release(share);
              if (!finished) {
                next.set(files.size());
              }
            }
          }
        };
    // Twice the cores, because each file waits for the disk.
    LargeStack.callTogether(
        Math.min(files.size(), 2 * Runtime.getRuntime().availableProcessors()), worker);
  }

  private static long size(Path file) {
    try {
      return Files.size(file);
    } catch (IOException reportedWhenRead) {
      return 0;
    }
  }
}
