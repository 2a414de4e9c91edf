package dev.closedform.processor.write.java;

import dev.closedform.processor.model.solution.SolvedMethod;

/** The cost of a call, for readers other than the Javadoc's. */
public final class CallCost {
  private CallCost() {}

  /** Returns the sentence that the method's Javadoc has. */
  public static String of(SolvedMethod method) {
    return new Cost(method.request(), method.solution()).describe();
  }
}
