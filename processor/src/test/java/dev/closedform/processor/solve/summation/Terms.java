package dev.closedform.processor.solve.summation;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.AtomReduction;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.math.translation.Translator;
import dev.closedform.processor.read.notation.Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Terms and regions from text, in the integers n and k and the generic x. */
public final class Terms {
  public static final Regularity REGULARITY = new Regularity(Set.of("x"));

  private Terms() {}

  /** Returns a formula as it is where k and n - k are large. */
  public static TermSum sum(String formula) {
    Translator translator =
        new Translator(REGULARITY, (sum, region, outer) -> fail("no sums here"), List.of());
    Outcome value =
        translator
            .value(Parser.parse(formula), region("k - 20", "n - 3*k - 20", "j - 5", "k - j - 5"))
            .pieces()
            .get(0)
            .value();
    return ((Outcome.Value) value).sum();
  }

  public static RationalFunction fraction(String formula) {
    return sum(formula).asRationalFunction().orElseThrow();
  }

  /** Returns the operator in n with these coefficients, lowest shift first. */
  public static Operator operator(String coefficients) {
    return new Operator("n", Stream.of(coefficients.split(",")).map(Terms::fraction).toList());
  }

  /** Returns where none of some linear forms is negative. */
  public static Region region(String... walls) {
    return Region.of(Lattice.ALL, Stream.of(walls).map(Terms::linear).toList());
  }

  public static Linear linear(String form) {
    return Linear.of(Polynomials.of(Parser.parse(form))).orElseThrow();
  }

  public static DerivationContext context() {
    return new DerivationContext(REGULARITY, new ArrayList<>(), true, Optional.empty());
  }

  public static void assertSame(TermSum expected, TermSum actual) {
    assertTrue(AtomReduction.vanishes(expected.subtract(actual)), actual + " is not " + expected);
  }
}
