package dev.closedform.processor.solve.claim;

import dev.closedform.Rational;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.solve.cases.Scope;
import java.util.List;
import java.util.Map;

/**
 * That a definition equals a formula wherever it has a value: inside {@code where}, or without that
 * at integers from 0 on.
 *
 * @param scope the method's own
 */
public record Claim(Definition definition, Expr formula, List<Parameter> parameters, Scope scope) {
  /** Returns the arguments at which the claim must hold. */
  Scope domain() {
    return scope.where().equals(Condition.ALWAYS)
        ? scope.within(Region.natural(scope.integers()))
        : scope;
  }

  Refusal falseAt(Map<String, Rational> point, String value, String claimed) {
    return new Refusal(
        Tag.FALSE_CLAIM,
        "The claim is false%s: the true value is %s, but %s is %s. Correct the claim, or exclude such arguments with where."
            .formatted(Printer.at(point), value, Printer.print(formula), claimed));
  }
}
