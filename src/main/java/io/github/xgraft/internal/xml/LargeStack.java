package io.github.xgraft.internal.xml;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Runs work on a stack that is deep enough for any input within the {@link Limits}. */
public final class LargeStack extends Thread {
  private static final long STACK_BYTES = 64L << 20;

  private LargeStack(Runnable work) {
    super(null, work, "xgraft", STACK_BYTES);
    setDaemon(true);
  }

  /** Returns the work's result or throws what it threw, as if it had run on the calling thread. */
  public static <T> T call(Supplier<T> work) {
    if (currentThread() instanceof LargeStack) {
      return work.get();
    }
    return startAsync(work).get();
  }

  /** Starts the work on another thread. The supplier that is returned waits for it. */
  public static <T> Supplier<T> startAsync(Supplier<T> work) {
    FutureTask<T> task = begin(new FutureTask<>(work::get));
    return () -> await(task);
  }

  /** Runs the work on several threads at once, and waits for all of them even if one fails. */
  public static void callTogether(int threads, Runnable work) {
    if (threads > 0) {
      FutureTask<Boolean> task = begin(new FutureTask<>(work, true));
      try {
        callTogether(threads - 1, work);
      } finally {
        await(task);
      }
    }
  }

  private static <T> FutureTask<T> begin(FutureTask<T> task) {
    new LargeStack(task).start();
    return task;
  }

  private static <T> T await(FutureTask<T> task) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
        } catch (ExecutionException e) {
          if (e.getCause() instanceof Error error) {
            throw error;
          }
          throw (RuntimeException) requireNonNull(e.getCause());
        }
      }
    } finally {
      if (interrupted) {
        currentThread().interrupt();
      }
    }
  }
}
