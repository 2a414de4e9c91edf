package dev.closedform.benchmarks;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Calls that JMH times at a size. Arguments are fields, so that the JIT cannot fold them. */
@State(Scope.Thread)
public abstract class Sized {
  @Param("10")
  long n;
}
