package dev.closedform.processor.pipeline;

import dev.closedform.processor.model.solution.SolvedMethod;
import java.util.Optional;

/** What became of one method. */
public sealed interface MethodResult {
  /** It has an evaluator. The warning says that its body could not be checked. */
  record Solved(SolvedMethod method, Optional<Finding> warning) implements MethodResult {}

  /** It has none. */
  record Failed(Finding error) implements MethodResult {}
}
