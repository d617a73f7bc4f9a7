package io.github.xgraft.internal.base.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;

/**
 * The parallel loop. After a failure it starts on no further item, waits for those in progress, and
 * throws.
 */
public final class Parallel {
  /** A generous estimate of the heap that patching takes for each byte of a file. */
  private static final int HEAP_PER_BYTE = 16;

  /** Far more than there are cores, since the disk serves many waiting syncs with one flush. */
  private static final int DISK_THREADS = 16;

  private static final int WRITES_PER_THREAD = 8;

  private Parallel() {}

  /**
   * Calls {@code work} with each document's index, on every core, but with only as many at once as
   * the heap has room for. An interrupt stops it.
   */
  public static void forEachDocument(int count, IntToLongFunction sizeInBytes, IntConsumer work) {
    if (count == 1 && Thread.currentThread() instanceof LargeStack) {
      work.accept(0);
      return;
    }
    Runtime runtime = Runtime.getRuntime();
    int room = (int) Math.min(Integer.MAX_VALUE, runtime.maxMemory() / HEAP_PER_BYTE / 1024);
    Semaphore kilobytes = new Semaphore(room, true);
    forEach(
        count,
        Math.min(count, runtime.availableProcessors()),
        /* stoppable= */ true,
        index -> {
          int share = (int) Math.min(room, sizeInBytes.applyAsLong(index) / 1024);
          acquire(kilobytes, share);
          try {
            work.accept(index);
          } finally {
            kilobytes.release(share);
          }
        });
  }

  /**
   * Does work that waits for the disk: here and in order if the items are few, and otherwise on
   * threads that no interrupt reaches.
   */
  public static <T> void forEachWrite(List<T> items, Consumer<T> action) {
    int threads = Math.min(DISK_THREADS, items.size() / WRITES_PER_THREAD);
    // Made on both paths, so that the class archive holds it.
    IntConsumer work = index -> action.accept(items.get(index));
    if (threads < 2) {
      items.forEach(action);
    } else {
      forEach(items.size(), threads, /* stoppable= */ false, work);
    }
  }

  private static void forEach(int count, int threads, boolean stoppable, IntConsumer work) {
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              work.accept(i);
            }
          } finally {
            next.set(count);
          }
        };
    List<Task<?>> tasks = new ArrayList<>();
    try {
      while (tasks.size() < threads) {
        tasks.add(LargeStack.submit(Task.of(worker, stoppable ? Budget.current() : null)));
      }
    } finally {
      List<Task<?>> toStop = stoppable ? tasks : List.of();
      for (Task<?> task : tasks) {
        task.await(() -> toStop.forEach(Task::interrupt));
      }
    }
    for (Task<?> task : tasks) {
      task.rethrow();
    }
  }

  private static void acquire(Semaphore semaphore, int permits) {
    try {
      semaphore.acquire(permits);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      Interrupts.check();
    }
  }
}
