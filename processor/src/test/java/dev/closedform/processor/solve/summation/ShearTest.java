package dev.closedform.processor.solve.summation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.term.TermSum;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShearTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k!/(n + k)!*(2*n + k)!^3    | -2
          binomial(3*n + k, k)*(3*n + k)!^3 | -3
          binomial(n, k)              | 0
          binomial(n + k, k)*n!^9     | 0
          (3*n + k)!*harmonic(k)      | 0
          """)
  void movesTheIndexOnlyWhereThatSavesMuch(String formula, int slope) {
    TermSum term = Terms.sum(formula);
    Linear moved = Linear.variable("k").add(Linear.variable("n").scale(slope));
    Piece<TermSum> sheared = Shear.best(new Piece<>(Terms.region("k"), term), "k", "n");
    Terms.assertSame(term.substitute("k", moved), sheared.value());
    assertEquals(List.of(moved), sheared.region().constraints());
  }
}
