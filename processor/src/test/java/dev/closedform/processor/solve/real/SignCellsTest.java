package dev.closedform.processor.solve.real;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.read.notation.Parser;
import dev.closedform.processor.read.notation.SourceText;
import dev.closedform.processor.solve.cases.Scope;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is refuted must be impossible, also where a part of a condition is not evaluated. */
class SignCellsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x > 0 && 1/(1 + x) >= 1 | false
          x > -1 && x < 1 && x^2 >= 1 | false
          x^2 + 1 <= 0 | false
          n > 0 && n < 1 | false
          x > 0 && x < 1 | true
          x > 0 && exp(-x) >= 1 | false
          x > 1 && log(x) <= 0 | false
          pi > 3.1416 | false
          pi > 3.1415 | true
          sin(x) > 1 | false
          x < 0 && x^n > 0 | true
          x*x == 2 | true
          """)
  void admitsWhatIsPossible(String condition, boolean isPossible) {
    assertEquals(isPossible, known().admits(condition(condition)));
  }

  @Test
  void aDivisorInAPartThatIsNotEvaluatedMayBeZero() {
    Condition either = Exprs.any(List.of(condition("x == 0"), condition("exp(1/x) > 2")));
    assertTrue(known().assuming(either).admits(condition("x == 0")));
  }

  private static SignCells known() {
    return SignCells.of(
        Scope.of(
            List.of(new Parameter("n", NumberType.LONG), new Parameter("x", NumberType.DOUBLE)),
            Condition.ALWAYS));
  }

  private static Condition condition(String text) {
    return Parser.condition(new SourceText(text), Set.of("n", "x"));
  }
}
