package dev.closedform.processor.solve.strategy;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.Kinds;
import dev.closedform.processor.math.analysis.Positions;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.translation.TermByTerm;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.solve.cases.Scope;
import java.util.Collections;
import java.util.Optional;

/**
 * For the parts of a formula that are evaluated as written: refuses a possibly fractional exponent.
 */
final class IntegerArguments {
  private IntegerArguments() {}

  static void require(Expr node, Scope scope) {
    if (node instanceof Expr.Sum) {
      return;
    }
    for (Expr argument : Positions.integral(node)) {
      if (!isInteger(argument, scope)) {
        throw new Refusal(
            Tag.UNSUPPORTED,
            "In %s, %s is not always an integer. Pass its value as a parameter, or use floor or ceil."
                .formatted(Printer.print(node), Printer.print(argument)),
            argument);
      }
    }
    Rewriter.children(node).forEach(child -> require(child, scope));
  }

  /** Returns true only if the formula is an integer wherever it is defined. */
  static boolean isInteger(Expr node, Scope scope) {
    if (node instanceof Expr.Constant constant) {
      return constant.value().isInteger();
    }
    if (node instanceof Expr.Name name) {
      return !scope.fractions().contains(name.name());
    }
    if (node instanceof Expr.Call call
        && (call.function() == Builtin.FLOOR || call.function() == Builtin.CEIL)) {
      return true;
    }
    boolean keepsIntegers;
    if (node instanceof Expr.Product product) {
      keepsIntegers = product.divisors().isEmpty();
    } else if (node instanceof Expr.Power power) {
      keepsIntegers = isNatural(power.exponent(), scope);
    } else if (node instanceof Expr.Call call) {
      keepsIntegers =
          switch (call.function()) {
            case HARMONIC -> false;
            case POCHHAMMER, FALLING -> isNatural(call.arguments().get(1), scope);
            default -> true;
          };
    } else {
      keepsIntegers = true;
    }
    return (keepsIntegers
            && Rewriter.children(node).stream().allMatch(child -> isInteger(child, scope)))
        || isIntegerValuedPolynomial(node, scope);
  }

  private static boolean isNatural(Expr node, Scope scope) {
    return polynomial(node, scope).flatMap(Linear::of).filter(scope.region()::implies).isPresent();
  }

  private static boolean isIntegerValuedPolynomial(Expr node, Scope scope) {
    return polynomial(node, scope).filter(Kinds::isIntegerValued).isPresent();
  }

  private static Optional<Polynomial> polynomial(Expr node, Scope scope) {
    boolean plain =
        Collections.disjoint(Names.free(node), scope.fractions())
            && Positions.namesInLinear(node).isEmpty()
            && !Definitions.hasSum(node);
    return plain
            && TermByTerm.evaluate(node, new Regularity(Names.free(node)))
                instanceof Outcome.Value value
        ? value
            .sum()
            .asRationalFunction()
            .filter(RationalFunction::isPolynomial)
            .map(RationalFunction::numerator)
        : Optional.empty();
  }
}
