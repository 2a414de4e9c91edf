package dev.closedform.processor.pipeline;

import dev.closedform.processor.limit.Limits;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Solves several methods side by side. No thread outlives {@link #close}. */
public final class Batch implements AutoCloseable {
  /** The heap that one derivation within the standard limits may need. */
  private static final long BYTES_PER_METHOD = 256L << 20;

  private final Limits limits;
  private final ExecutorService pool;

  /** Starts no thread yet. */
  public Batch(Limits limits) {
    Runtime runtime = Runtime.getRuntime();
    long threads = Math.min(runtime.availableProcessors(), runtime.maxMemory() / BYTES_PER_METHOD);
    this.limits = limits;
    this.pool = Executors.newFixedThreadPool((int) Math.max(1, threads));
  }

  /** Starts on a method, and returns how to wait for its outcome. */
  public Supplier<MethodResult> start(Declaration declaration) {
    Future<MethodResult> outcome = pool.submit(() -> Pipeline.run(declaration, limits));
    return () -> await(outcome);
  }

  @Override
  public void close() {
    pool.shutdownNow();
    boolean interrupted = Thread.interrupted();
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.SECONDS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static MethodResult await(Future<MethodResult> outcome) {
    try {
      return outcome.get();
    } catch (ExecutionException e) {
      return new MethodResult.Failed(Finding.of(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the build was interrupted");
    }
  }
}
