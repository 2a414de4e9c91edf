package dev.closedform.processor.solve.multisum;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.read.notation.Parser;
import dev.closedform.processor.solve.multisum.lattice.Decomposition;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import dev.closedform.processor.solve.multisum.lattice.SumRecurrence;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;

/** Formulas in n and perhaps a symbol x, and the comparison of a recurrence with direct sums. */
public final class Recurrences {
  public static final String DELANNOY = "sum(k = 0..n, binomial(n, k)*binomial(n + k, k))";
  public static final String APERY = "sum(k = 0..n, binomial(n, k)^2*binomial(n + k, k)^2)";
  public static final String ANDREWS_PAULE =
      "sum(i = 0..n, sum(j = 0..n, binomial(i + j, i)^2*binomial(4*n - 2*i - 2*j, 2*n - 2*i)))";

  private static final Rational X = Rational.of(-7, 3);
  private static final int STEPS = 7;

  private Recurrences() {}

  static Expr parse(String formula) {
    return Parser.parse(formula);
  }

  static Set<String> symbols(Expr formula) {
    Set<String> symbols = new TreeSet<>(Names.free(formula));
    symbols.remove("n");
    return symbols;
  }

  public static Decomposition decompose(String formula) {
    return Decomposition.of(parse(formula), "n", symbols(parse(formula)));
  }

  public static Effort ample() {
    return new Effort(1_000_000_000L);
  }

  /** The first steps are where a wrong start or boundary shows, and cover each residue of n. */
  public static void assertSatisfies(String formula, SumRecurrence recurrence) {
    assertFalse(recurrence.coefficients().get(0).isZero(), formula);
    assertFalse(recurrence.coefficients().get(recurrence.order()).isZero(), formula);
    Expr parsed = parse(formula);
    List<Rational> values =
        LongStream.range(0, recurrence.order() + STEPS)
            .mapToObj(i -> Map.of("n", Rational.of(recurrence.start() + i), "x", X))
            .map(point -> DirectSum.evaluate(parsed, point))
            .toList();
    for (int step = 0; step < STEPS; step++) {
      Map<String, Polynomial> point =
          Map.of("n", Polynomial.of(recurrence.start() + step), "x", Polynomial.of(X));
      Rational total = Rational.ZERO;
      for (int i = 0; i <= recurrence.order(); i++) {
        Rational coefficient = recurrence.coefficients().get(i).substitute(point).constantTerm();
        total = total.add(coefficient.multiply(values.get(step + i)));
      }
      assertEquals(Rational.ZERO, total, formula + " at n = " + (recurrence.start() + step));
    }
  }
}
