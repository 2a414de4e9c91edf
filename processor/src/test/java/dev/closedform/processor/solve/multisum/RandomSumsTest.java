package dev.closedform.processor.solve.multisum;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.solve.multisum.lattice.Decomposition;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import dev.closedform.processor.solve.multisum.lattice.OutOfReach;
import dev.closedform.processor.solve.multisum.lattice.SumRecurrence;
import dev.closedform.processor.solve.multisum.moments.MomentMethod;
import dev.closedform.processor.solve.multisum.residues.GeneratingFunctionMethod;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class RandomSumsTest {
  private static final int SUMS = 100;
  private static final long EFFORT = 30_000_000;

  @Test
  void momentsAgreeWithDirectSummation() {
    int solved = solveAndCompare(new RandomSums(1)::anySum, MomentMethod::recurrence);
    assertTrue(solved >= SUMS / 3, solved + " solved");
  }

  @Test
  void generatingFunctionsAgreeWithDirectSummation() {
    int solved =
        solveAndCompare(new RandomSums(2)::binomialSum, GeneratingFunctionMethod::recurrence);
    assertTrue(solved >= SUMS / 2, solved + " solved");
  }

  private static int solveAndCompare(
      Supplier<String> sums, BiFunction<Decomposition, Effort, SumRecurrence> method) {
    int solved = 0;
    for (int i = 0; i < SUMS; i++) {
      String formula = sums.get();
      SumRecurrence recurrence;
      try {
        recurrence = method.apply(Recurrences.decompose(formula), new Effort(EFFORT));
      } catch (OutOfReach e) {
        continue;
      }
      Recurrences.assertSatisfies(formula, recurrence);
      solved++;
    }
    return solved;
  }
}
