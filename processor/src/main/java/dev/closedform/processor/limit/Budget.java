package dev.closedform.processor.limit;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * Runs work under limits. The work gets a thread of its own, whose stack suits the nesting limit
 * and whose interrupt is the signal to stop; every long loop calls {@link #checkpoint}.
 */
public final class Budget {
  private static final long BASE_STACK_BYTES = 64L << 20;
  private static final long STACK_BYTES_PER_LEVEL = 16L << 10;
  private static final long MAX_STACK_BYTES = 1L << 30;

  private Budget() {}

  /** Returns the work's result or rethrows its failure. No thread outlives the call. */
  public static <T> T run(Limits limits, Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    Worker worker = new Worker(task, limits);
    worker.start();
    try {
      return task.get(limits.get(Limit.SECONDS), TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw new LimitExceeded(Limit.SECONDS, limits.get(Limit.SECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the build was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } finally {
      stop(worker);
    }
  }

  /** Ends the work if its time is up. */
  public static void checkpoint() {
    if (Thread.currentThread().isInterrupted()) {
      throw new LimitExceeded(Limit.SECONDS, limit(Limit.SECONDS));
    }
  }

  /** Ends the work if a size is past its limit. */
  public static void require(Limit limit, long size) {
    if (size > limit(limit)) {
      throw new LimitExceeded(limit, limit(limit));
    }
  }

  /**
   * Returns the result of optional work, unless it is too large. Running out of time still ends
   * all.
   */
  public static <T> Optional<T> withinSizeLimits(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (LimitExceeded e) {
      e.rethrowIfOutOfTime();
      return Optional.empty();
    }
  }

  /** Returns the limit in force on this thread: the standard one outside {@link #run}. */
  public static long limit(Limit limit) {
    return Thread.currentThread() instanceof Worker worker
        ? worker.limits.get(limit)
        : limit.standard();
  }

  private static void stop(Thread worker) {
    worker.interrupt();
    boolean interrupted = Thread.interrupted();
    while (worker.isAlive()) {
      try {
        worker.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static final class Worker extends Thread {
    private final Limits limits;

    Worker(Runnable task, Limits limits) {
      super(null, task, "closedform-derivation", stackBytes(limits));
      this.limits = limits;
      setDaemon(true);
    }

    private static long stackBytes(Limits limits) {
      long levels = Math.min(limits.get(Limit.NESTING), MAX_STACK_BYTES / STACK_BYTES_PER_LEVEL);
      return BASE_STACK_BYTES + levels * STACK_BYTES_PER_LEVEL;
    }
  }
}
