package dev.closedform.processor.solve.cases;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Relation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A value of one parameter, in terms of the others, at which a polynomial is zero.
 *
 * @param form the value, if it is linear
 */
public record SpecialValue(String name, Expr value, Optional<Linear> form, Condition test) {

  /** Solves an irreducible polynomial for a parameter, a fraction if it can. */
  public static Optional<SpecialValue> of(Polynomial polynomial, Scope scope) {
    List<String> names = new ArrayList<>(polynomial.variables());
    names.sort(Comparator.comparing(scope.integers()::contains));
    for (String name : names) {
      Polynomial slope = polynomial.coefficient(name, 1);
      Polynomial rest = polynomial.coefficient(name, 0).negate();
      if (polynomial.degree(name) != 1) {
        continue;
      }
      if (slope.isConstant()) {
        Polynomial root = rest.scale(Rational.ONE.divide(slope.constantTerm()));
        Optional<Linear> form = Linear.of(root);
        boolean whole =
            form.filter(Linear::isIntegral).isPresent()
                && scope.integers().containsAll(root.variables());
        if (whole || !scope.integers().contains(name)) {
          Expr value = PolynomialWriter.write(root);
          return Optional.of(
              new SpecialValue(name, value, form, Conditions.equal(Exprs.name(name), value)));
        }
      } else if (rest.isConstant() && !scope.integers().contains(name)) {
        Expr above = PolynomialWriter.write(rest);
        Expr below = PolynomialWriter.write(slope);
        Condition test = Conditions.equal(Exprs.multiply(Exprs.name(name), below), above);
        return Optional.of(
            new SpecialValue(
                name, Exprs.quotient(List.of(above), List.of(below)), Optional.empty(), test));
      }
    }
    return Optional.empty();
  }

  /** Reads a condition of the form x == value, for a parameter that can be a fraction. */
  public static Optional<SpecialValue> of(Condition condition, Scope scope) {
    return condition instanceof Condition.Comparison comparison
            && comparison.relation() == Relation.EQUAL
            && comparison.left() instanceof Expr.Name name
            && scope.fractions().contains(name.name())
            && !Names.free(comparison.right()).contains(name.name())
        ? Optional.of(
            new SpecialValue(name.name(), comparison.right(), Optional.empty(), condition))
        : Optional.empty();
  }

  /** The index of a recurrence is also bound in its rule, so it cannot be replaced. */
  public boolean appliesTo(Definition definition) {
    return !(definition instanceof Definition.Recurrence recurrence
        && (recurrence.index().equals(name) || Names.free(value).contains(recurrence.index())));
  }

  public Map<String, Expr> substitution() {
    return Map.of(name, value);
  }
}
