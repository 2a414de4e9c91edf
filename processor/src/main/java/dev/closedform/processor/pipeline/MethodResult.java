package dev.closedform.processor.pipeline;

import dev.closedform.processor.model.solution.SolvedMethod;
import java.util.List;
import java.util.Optional;

/** What became of one method. */
public sealed interface MethodResult {
  /** It has an evaluator. The warning says that its body could not be checked. */
  record Solved(SolvedMethod method, Optional<Finding> warning) implements MethodResult {}

  /** It has none, for one reason and perhaps others. */
  record Failed(Finding error, List<Finding> others) implements MethodResult {
    /** Takes one reason. */
    public Failed(Finding error) {
      this(error, List.of());
    }
  }
}
