package dev.closedform.processor.solve.cases;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.Signs;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Tag;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds which possible poles some arguments can meet, and writes the tests for them. */
public final class PoleTests {
  private PoleTests() {}

  /**
   * Returns possible poles with irreducible polynomials, without those that are shown never to be
   * met.
   */
  public static List<PossiblePole> possible(
      Collection<PossiblePole> possiblePoles, ParameterRoles roles, Region region) {
    Set<PossiblePole> kept = new LinkedHashSet<>();
    for (PossiblePole given : possiblePoles) {
      PossiblePole possiblePole = roles.restore(given);
      if (possiblePole.polynomial().isZero()) {
        throw new Refusal(
            Tag.UNSUPPORTED, "The recurrence that was found divides by zero at every argument.");
      }
      for (Polynomial factor :
          RationalFunction.of(possiblePole.polynomial()).factored().factors().keySet()) {
        PossiblePole part =
            factor.mentions(PossiblePole.ROOT)
                ? new PossiblePole(factor, possiblePole.first(), possiblePole.last())
                : PossiblePole.of(factor);
        if (canBeMet(part, roles.scope(), region)) {
          kept.add(part);
        }
      }
    }
    List<PossiblePole> possible = new ArrayList<>(kept);
    for (PossiblePole possiblePole : kept) {
      if (possible.stream()
          .anyMatch(other -> !other.equals(possiblePole) && covers(other, possiblePole, region))) {
        possible.remove(possiblePole);
      }
    }
    return possible;
  }

  public static Condition test(PossiblePole possiblePole) {
    if (!possiblePole.isRanged()) {
      return new Condition.Comparison(
          PolynomialWriter.write(possiblePole.polynomial()), Relation.EQUAL, Exprs.ZERO);
    }
    return new Condition.IntegerRoot(
        possiblePole.polynomial().coefficients(PossiblePole.ROOT).stream()
            .map(PolynomialWriter::write)
            .toList(),
        possiblePole.first().map(PolynomialWriter::write).orElse(Expr.Infinity.NEGATIVE),
        possiblePole.last().map(PolynomialWriter::write).orElse(Expr.Infinity.POSITIVE));
  }

  private static boolean canBeMet(PossiblePole possiblePole, Scope scope, Region region) {
    Polynomial polynomial = possiblePole.polynomial();
    Set<String> names = polynomial.variables();
    if (names.size() == 1 && polynomial.degree() > 1) {
      return false;
    }
    Linear root = Linear.variable(PossiblePole.ROOT);
    Region above =
        possiblePole.first().map(first -> region.nonNegative(root.subtract(first))).orElse(region);
    Region points =
        possiblePole.last().map(last -> above.nonNegative(last.subtract(root))).orElse(above);
    return !points.isEmpty()
        && !(Collections.disjoint(names, scope.fractions()) && Signs.isNonZero(polynomial, points));
  }

  /**
   * Compares possible poles of the form offset + root, whose offsets may differ by an integer form.
   */
  private static boolean covers(PossiblePole wide, PossiblePole narrow, Region region) {
    if (!wide.isRanged() || !narrow.isRanged() || wide.isEndless() || narrow.isEndless()) {
      return false;
    }
    Polynomial slope = wide.polynomial().coefficient(PossiblePole.ROOT, 1);
    Optional<Linear> shift =
        Optional.of(narrow.polynomial().subtract(wide.polynomial()))
            .filter(
                gap ->
                    wide.polynomial().degree(PossiblePole.ROOT) == 1
                        && !gap.mentions(PossiblePole.ROOT))
            .flatMap(gap -> gap.divide(slope))
            .flatMap(Linear::of)
            .filter(gap -> gap.isIntegral() && region.variables().containsAll(gap.variables()));
    return shift.isPresent()
        && region.implies(
            narrow.first().orElseThrow().add(shift.get()).subtract(wide.first().orElseThrow()))
        && region.implies(
            wide.last().orElseThrow().subtract(narrow.last().orElseThrow().add(shift.get())));
  }

  /** Returns the test that one of some poles is met, with each fraction as it is. */
  public static Condition anyMet(Collection<PossiblePole> poles, Scope scope) {
    ParameterRoles roles = new ParameterRoles(scope, scope.fractions(), Map.of());
    return Exprs.any(possible(poles, roles, scope.region()).stream().map(PoleTests::test).toList());
  }
}
